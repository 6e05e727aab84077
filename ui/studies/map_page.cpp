#include "core/analysis/theory/guarantees.h"
#include "ui/figures/map_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

void addControls(Form& form, Laboratory& lab) {
  addStudyMethodControl(form, lab, Panel::Map);
  addRangeControls(form, lab, Panel::Map, {"map.x", "Across"}, limits::kMapSide,
                   [](Studies& studies) -> ParameterRange& { return studies.map.value().x; });
  addRangeControls(form, lab, Panel::Map, {"map.y", "Up"}, limits::kMapSide,
                   [](Studies& studies) -> ParameterRange& { return studies.map.value().y; });
  form.addNote(Tone::Muted, [](const Experiment&) { return "Click a cell to use its settings."; });
}

/// For each theorem that might cover the method: how many cells it does, or what is in the way.
void writeSideText(SideText& side, const Results& results) {
  const MapStudy& study = results.experiment.studies.map.value();
  if (std::ssize(results.map) < study.x.count * study.y.count) return;
  const Trial trial = trialOf(results.experiment, study.method);
  for (const Theorem theorem : candidateTheorems(trial.method.id)) {
    side.addHeading(qt(theoremInfo(theorem).name));
    const auto covered = std::ranges::count_if(
        results.map, [theorem](const MapCell& cell) { return cell.isCoveredBy(theorem); });
    if (covered > 0) {
      side.addAssumption(
          {fmt::format("It covers {} of {} cells", covered, results.map.size()), true});
      continue;
    }
    const MapObstacles blocked = mapObstacles(theorem, results.facts(), trial, study.x, study.y);
    side.addMutedText(blocked.corner.empty() ? "It assumes:"
                                             : "No cell meets it. At " + qt(blocked.corner) + ":");
    for (const Assumption& assumption : blocked.failed) side.addAssumption(assumption);
  }
}

void adoptCell(Laboratory& lab, Point at) {
  lab.document().edit("Use the map's cell", [&](Experiment& experiment) {
    // A file may have finished opening between the press and the release.
    if (!experiment.studies.map) return;
    const MapStudy& study = *experiment.studies.map;
    const auto values = mapValuesAt(study, at);
    // A map that could not run may hold values that the method refuses.
    if (!values || lab.results().studyTrouble.contains(Panel::Map)) return;
    Parameters& parameters = experiment.methods[study.method].spec.parameters;
    parameters[study.x.key] = values->first;
    parameters[study.y.key] = values->second;
  });
}

void connectView(Laboratory& lab, FigureView& view) {
  QObject::connect(&view, &FigureView::plotClicked, &lab,
                   [&lab](const QString&, Point at) { adoptCell(lab, at); });
}

}  // namespace

StudyPage mapPage() {
  return {.figure = [](const Results& results, double /*position*/,
                       const Theme& theme) { return mapFigure(results, theme); },
          .addControls = addControls,
          .writeSideText = writeSideText,
          .connectView = connectView};
}

}  // namespace sarah::ui
