#include "ui/figures/runs_figure.h"

#include "ui/figures/boundary_plot.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/path_plot.h"
#include "ui/figures/regions_plot.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void addLegend(FigureModel& figure, const FigureInput& input, bool withPaths) {
  const Theme& theme = input.theme;
  figure.legend = methodLegend(input);
  // Until something changes, the pinned runs lie exactly under the present ones.
  if (input.pinned.empty() && !input.results.experiment.pins.empty())
    figure.legend.push_back({"pinned", {withAlpha(theme.mutedText, 0.42), 1.8}});
  // Paths that share a panel have no titles to carry their rules.
  if (withPaths && !figure.rows[0][0].titleColour) {
    for (LegendEntry& entry : figure.legend) {
      if (entry.owner && !entry.isOff) entry.formula = shownRule(input.results, *entry.owner);
    }
  }
  if (figure.hasMarks(MarkShape::Diamond)) {
    figure.legend.push_back({"full gradient", {theme.mutedText}, MarkShape::Diamond});
  }
}

}  // namespace

FigureModel runsFigure(const Results& results, double position, const Theme& theme) {
  FigureModel figure;
  if (!results.problem) {
    figure.placeholder = results.failure ? qt(results.failure->message) : waitingText(results);
    return figure;
  }
  const FigureInput input(results, position, theme);
  std::vector<PlotModel> paths = pathPlots(input);
  const bool withPaths = !paths.empty();
  const std::optional<RegionsPlot> boundary = boundaryPlot(input);
  if (boundary) paths.push_back(boundary->plot);
  const std::optional<RegionsPlot> regions = regionsPlot(input);
  if (regions) paths.push_back(regions->plot);
  std::vector<PlotModel> curves;
  curves.reserve(results.experiment.view.plots.size());
  for (const Measure measure : results.experiment.view.plots) {
    curves.push_back(convergencePlot(input, measure));
  }
  if (paths.empty() && curves.empty()) {
    figure.placeholder = "Choose what to plot in the View menu";
    return figure;
  }
  figure.notes = troubleNotes(input);
  if (withPaths) std::ranges::move(strayNotes(input), std::back_inserter(figure.notes));

  figure.firstRowBeside = paths.size() == 1 && curves.size() <= 3;
  const std::size_t perRow = curves.size() == 4 && paths.empty() ? 2 : 3;
  const double flatWeight = curves.size() == 1 ? 1.3 : 1.12;
  if (withPaths) figure.firstRowWeight = paths[0].landscape ? 1.9 : flatWeight;
  figure.tiled = curves.empty();
  figure.addRows(std::move(paths), 5);
  figure.addRows(std::move(curves), figure.firstRowBeside ? 1 : perRow);
  addLegend(figure, input, withPaths);
  if (regions) std::ranges::copy(regions->legend, std::back_inserter(figure.legend));
  if (boundary) std::ranges::copy(boundary->legend, std::back_inserter(figure.legend));
  return figure;
}

}  // namespace sarah::ui
