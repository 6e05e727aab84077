#include <map>

#include "core/experiment/mechanisms.h"
#include "ui/figures/caption.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void addRunPlots(FigureModel& figure, const MechanismInput& input) {
  std::vector<PlotModel> curves;
  curves.reserve(input.results.experiment.view.plots.size());
  for (const Measure measure : input.results.experiment.view.plots)
    curves.push_back(convergencePlot(input, measure));
  if (curves.empty() || figure.rows.empty()) return;
  figure.firstRowBeside = figure.rows[0].size() == 1 && curves.size() <= 3 &&
                          (figure.rows[0][0].equalAspect || curves.size() > 1);
  figure.firstRowWeight = 1.3;
  figure.addRows(std::move(curves), figure.firstRowBeside ? 1 : 3);
  std::ranges::move(methodLegend(input), std::back_inserter(figure.legend));
  if (figure.hasMarks(MarkShape::Diamond))
    figure.legend.push_back({"full gradient", {input.theme.mutedText}, MarkShape::Diamond});
}

FigureModel mechanismFigure(const Results& results, double position, const Theme& theme) {
  static const std::map<Mechanism, FigureModel (*)(const MechanismInput&)> pictures{
      {Mechanism::Update, updatePicture},
      {Mechanism::Table, tablePicture},
      {Mechanism::Drift, driftPicture},
      {Mechanism::Threshold, thresholdPicture},
      {Mechanism::ControlVariate, variatePicture},
      {Mechanism::Importance, importancePicture},
      {Mechanism::Disc, discPicture},
      {Mechanism::Descent, descentPicture}};
  if (!results.mechanism) return {.placeholder = waitingText(results)};
  const MechanismInfo& info = mechanismInfo(results.experiment.studies.mechanism.value().picture);
  const MechanismInput input{{results, info.followsRun ? position : 1, theme}};
  FigureModel figure = pictures.at(info.picture)(input);
  if (info.suits == nullptr) return figure;
  if (input.study().withCurves) addRunPlots(figure, input);
  for (const Note& note : troubleNotes(input)) {
    // These pictures are themselves the explanation of a drift.
    if (note.isWarning) figure.notes.push_back(note);
  }
  return figure;
}

QString mechanismCaption(const Results& results) {
  const MechanismStudy& study = results.experiment.studies.mechanism.value();
  if (mechanismInfo(study.picture).suits != nullptr) return captionOf(results, {});
  return study.picture == Mechanism::Update
             ? QString(
                   "The step size is %1. %2 moves lead from the snapshot to the iterate, with "
                   "the draws of seed %3.")
                   .arg(qt(study.step.text()))
                   .arg(study.updates)
                   .arg(results.experiment.seed)
             : QString("Generated heights with the correlation %1, from seed %2.")
                   .arg(study.correlation)
                   .arg(results.experiment.seed);
}

}  // namespace

PageFigure mechanismPageFigure() {
  return {.figure = mechanismFigure,
          .hasTimeline = true,
          .isStill =
              [](const Studies& studies) {
                return !mechanismInfo(studies.mechanism.value().picture).followsRun;
              },
          .showsOneMoment = true,
          .wantsFigureAlone = [](const Studies& /*studies*/) { return true; },
          .writeSideText =
              [](SideText& side, const Results& results) {
                side.addMathText(
                    mechanismInfo(results.experiment.studies.mechanism.value().picture).about);
              },
          .caption = mechanismCaption};
}

}  // namespace sarah::ui
