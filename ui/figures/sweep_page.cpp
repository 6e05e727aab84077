#include "core/methods/registry.h"
#include "ui/figures/caption.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/method_look.h"
#include "ui/figures/page_figure.h"
#include "ui/plot/colour_scale.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

FigureModel sweepFigure(const Results& results, double position, const Theme& theme) {
  const SweepStudy& study = results.experiment.studies.sweep.value();
  const MethodSpec& method = results.experiment.methods[study.method].spec;
  FigureInput input(results, position, theme);
  input.runs.clear();
  input.pinned.clear();
  FigureModel figure;
  for (std::size_t k = 0; k < results.sweep.size(); ++k) {
    const Trace& trace = results.sweep[k];
    const double share = static_cast<double>(k) / static_cast<double>(results.sweep.size() - 1);
    Stroke stroke{viridis(theme.isDark ? 0.25 + 0.75 * share : 0.86 * share), 2};
    if (theme.design == Design::Paper) stroke = forPaper(stroke, k);
    QString name = withSymbols(qt(settingText(method, study.range, static_cast<Index>(k))));
    if (trace.outcome.status == RunStatus::Diverged) name += " (diverged)";
    input.runs.push_back({k, name, stroke, &trace, samplesUpTo(input.playedCalls, trace), nullptr,
                          results.constants.n, input.baseline});
    figure.legend.push_back({name, stroke});
  }
  std::vector<PlotModel> plots;
  for (const Measure measure : results.experiment.view.plots) {
    PlotModel& plot = plots.emplace_back(convergencePlot(input, measure));
    plot.title = qt(methodInfo(method).name) + ": " + plot.title.toLower();
    // A family of curves is about their order, which bands and marks would hide.
    plot.bands.clear();
    plot.subtitle.replace("local mean and range", "local mean");
    std::erase_if(plot.marks, [](const Marks& marks) { return marks.shape == MarkShape::Diamond; });
  }
  figure.placeholder = "Choose what to plot in the View menu";
  figure.addRows(std::move(plots), 2);
  return figure;
}

}  // namespace

PageFigure sweepPageFigure() {
  return {.figure = sweepFigure, .hasTimeline = true, .caption = [](const Results& results) {
            const SweepStudy& study = results.experiment.studies.sweep.value();
            return captionOf(results, {.method = study.method, .varied = {study.range.key}});
          }};
}

}  // namespace sarah::ui
