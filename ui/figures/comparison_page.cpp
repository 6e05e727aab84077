#include <algorithm>

#include "core/experiment/comparison.h"
#include "core/session/comparison_findings.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/method_look.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// All that the plots of the runs need to know of a data set, beside the curves.
Results resultsOfRow(const Results& whole, const ComparisonRow& row) {
  Results results{.experiment = whole.experiment,
                  .stopped = whole.stopped,
                  .constants = row.facts.optimum ? row.facts.constants : Constants{1, 1},
                  .hasTestData = row.facts.hasTestData,
                  .optimum = row.facts.optimum};
  results.experiment.problem = row.problem;
  results.experiment.pins.clear();
  results.experiment.studies.seeds.median = true;
  return results;
}

QString whyEmpty(const Results& whole, const ComparisonRow& row) {
  if (!row.missing.empty()) return "Not on this computer yet";
  if (!row.trouble.empty()) return "This cannot be used: " + qt(row.trouble);
  if (whole.stopped) return "Stopped";
  if (!row.facts.optimum) return "Loading…";
  if (std::ranges::any_of(row.cells, &ComparisonCell::isRunning)) return "Tuning…";
  const bool hasTrouble = std::ranges::any_of(
      row.cells, [](const ComparisonCell& cell) { return !cell.trouble.empty(); });
  if (hasTrouble) return "No method can run here";
  return std::ranges::all_of(whole.experiment.methods, &MethodEntry::hidden) ? "Add a method"
                                                                             : "Waiting…";
}

/// A plot for each measure.
std::vector<PlotModel> panelsOfRow(const Results& whole, std::size_t place, const Theme& theme) {
  const ComparisonRow& row = whole.comparison->rows[place];
  const Results results = resultsOfRow(whole, row);
  const std::vector<std::string> names = legendNames(whole.experiment);
  FigureInput input(results, 1, theme);
  input.baseline = row.baseline();
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const SeedSummary* seeds = row.cells[k].seeds.get();
    if (seeds == nullptr) continue;
    input.runs.push_back({k, qt(names[k]), strokeOf(whole.experiment, k, theme), &seeds->median,
                          seeds->median.samples, seeds, row.facts.constants.n, input.baseline,
                          false, k});
  }
  std::vector<PlotModel> plots;
  for (const Measure measure : whole.experiment.view.plots) {
    PlotModel plot = convergencePlot(input, measure);
    plot.id += QString("-%1").arg(place + 1);
    plot.zoomGroup.clear();
    plot.xGroup += QString::number(place);
    plot.title = qt(row.name);
    plot.subtitle.clear();
    plot.headsWithYLabel = false;
    plot.handles.clear();
    std::erase_if(plot.marks, [](const Marks& marks) { return marks.shape == MarkShape::Diamond; });
    if (input.runs.empty()) plot.placeholder = whyEmpty(whole, row);
    plot.hidesAxes = input.runs.empty();
    if (!input.runs.empty() && measureInfo(measure).needsTestData && !row.facts.hasTestData)
      plot.placeholder = "No test data";
    plots.push_back(std::move(plot));
  }
  return plots;
}

std::vector<Note> comparisonNotes(const Results& results) {
  const std::vector<std::string> names = legendNames(results.experiment);
  QStringList diverged;
  for (const ComparisonRow& row : results.comparison->rows) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (const auto& seeds = row.cells[k].seeds; seeds && seeds->diverged > 0)
        diverged << qt(fmt::format("{} of {} on {}", seeds->diverged, names[k], row.name));
    }
  }
  if (diverged.isEmpty()) return {};
  return {{"The curves leave out seeds that diverged: " + diverged.join(", ") + ".", true}};
}

/// For the plot that is to join `row`, which is that of one of several measures.
void dropRepeatedWords(PlotModel& plot, const std::vector<PlotModel>& row, std::size_t measure,
                       std::size_t measures) {
  plot.wordsByItself = {plot.title, plot.x.label, plot.y.label};
  if (measure > 0) plot.title.clear();
  if (measure + 1 < measures) plot.x.label.clear();
  const auto labelled = std::find_if(row.rbegin(), row.rend(), [](const PlotModel& other) {
    return !other.y.label.isEmpty() && !other.hidesAxes;
  });
  if (labelled != row.rend() && labelled->y.label == plot.y.label) plot.y.label.clear();
}

FigureModel comparisonFigure(const Results& results, double /*position*/, const Theme& theme) {
  constexpr std::size_t kMostAbreast = 5;
  FigureModel figure{
      .placeholder =
          "Choose data sets above, or drop data files here.\nEvery method is tuned on each of "
          "them, and then run with fresh seeds."};
  if (!results.comparison || results.comparison->rows.empty()) return figure;
  figure.placeholder = "Choose what to plot in the View menu";
  const std::size_t count = results.comparison->rows.size();
  const std::size_t measures = results.experiment.view.plots.size();
  const std::size_t blocks = (count + kMostAbreast - 1) / kMostAbreast;
  const std::size_t abreast = (count + blocks - 1) / blocks;
  figure.rows.resize(blocks * measures);
  if (count > 2) figure.legendPlace = LegendPlace::Above;
  figure.keepsRows = measures > 1 && count > 1;
  for (std::size_t place = 0; place < count; ++place) {
    std::vector<PlotModel> plots = panelsOfRow(results, place, theme);
    for (std::size_t k = 0; k < measures; ++k) {
      std::vector<PlotModel>& row = figure.rows[place / abreast * measures + k];
      if (figure.keepsRows) dropRepeatedWords(plots[k], row, k, measures);
      row.push_back(std::move(plots[k]));
    }
  }
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < names.size(); ++k) {
    figure.legend.push_back({qt(names[k]), strokeOf(results.experiment, k, theme), std::nullopt, k,
                             results.experiment.methods[k].hidden});
  }
  figure.notes = comparisonNotes(results);
  return figure;
}

}  // namespace

PageFigure comparisonPageFigure() {
  return {.figure = comparisonFigure, .needsProblem = false, .caption = [](const Results& results) {
            return qt(protocolOf(results.experiment));
          }};
}

}  // namespace sarah::ui
