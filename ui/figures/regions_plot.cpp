#include "ui/figures/regions_plot.h"

#include <array>
#include <cmath>

#include "core/analysis/class_regions.h"
#include "core/support/text.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Greyer than any method's colour, and each with a shape as its second cue.
Marks marksOf(std::size_t place, const ClassCloud& cloud, const Theme& theme) {
  constexpr std::array kShapes{MarkShape::Square, MarkShape::Cross, MarkShape::Circle};
  constexpr float kGoldenTurn = 0.381966F;
  const float hue = std::fmod(0.76F + kGoldenTurn * static_cast<float>(place), 1.0F);
  const QColor colour = blend(QColor::fromHslF(hue, 0.55F, 0.55F), theme.text, 0.25);
  return {kShapes[place % kShapes.size()], colour, 2.2, cloud.points};
}

void addBorders(PlotModel& plot, const ShownRun& run, std::size_t classes, const Box& reach) {
  const Box inside = reach.scaled(0.999);
  for (const std::vector<Point>& corners : classRegions(run.played.back().w, classes, reach)) {
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Point from = corners[k];
      const Point to = corners[(k + 1) % corners.size()];
      // Two regions share each border, and run along it in opposite directions.
      const bool first = std::tie(from.x, from.y) < std::tie(to.x, to.y);
      if (first && inside.contains((from + to) * 0.5))
        plot.lines.push_back(
            {from, to, {run.stroke.colour, 2.2, run.stroke.dashes}, {}, 0, run.owner});
    }
  }
}

}  // namespace

Axis featureAxis(const Results& results, std::size_t feature) {
  const std::vector<std::string>& names = results.data->featureNames;
  const QString name = feature < names.size() ? qt(printable(names[feature], 80))
                                              : QString("Feature %1").arg(feature + 1);
  return {name + (results.experiment.problem.data.scaling == Scaling::None ? "" : ", scaled")};
}

std::optional<RegionsPlot> regionsPlot(const FigureInput& input) {
  constexpr std::size_t kMostNamedClasses = 8;
  const Results& results = input.results;
  if (results.experiment.view.paths == PathLayout::Hidden) return std::nullopt;
  const std::optional<ClassClouds> clouds =
      classClouds(*results.problem, results.experiment.problem.data.intercept);
  if (!clouds) return std::nullopt;
  RegionsPlot figure{{.id = "boundary",
                      .title = "Decision regions",
                      .x = featureAxis(results, 0),
                      .y = featureAxis(results, 1)}};
  PlotModel& plot = figure.plot;
  const std::size_t classes = clouds->classes.size();
  Box box;
  for (std::size_t k = 0; k < classes; ++k) {
    const ClassCloud& cloud = clouds->classes[k];
    for (const Point& point : cloud.points) box.include(point);
    const Marks& marks = plot.marks.emplace_back(marksOf(k, cloud, input.theme));
    if (classes <= kMostNamedClasses)
      figure.legend.push_back({qt(printable(cloud.name, 24)), {marks.colour}, marks.shape});
  }
  plot.box = {paddedRange(box.x, false), paddedRange(box.y, false)};
  const Box reach = plot.box.scaled(50);
  QStringList remarks;
  if (results.optimum) {
    const auto regions = classRegions(results.optimum->w, classes, reach);
    for (std::size_t k = 0; k < classes; ++k)
      plot.regions.push_back({regions[k], withAlpha(plot.marks[k].colour, 0.16)});
    remarks << (input.baseline.certified ? "shaded as at the optimum"
                                         : "shaded as at the best point");
  }
  if (clouds->subset) remarks << "some of the rows";
  plot.subtitle = remarks.join("; ");
  for (const ShownRun& run : input.runs) {
    if (!run.played.empty()) addBorders(plot, run, classes, reach);
  }
  return figure;
}

}  // namespace sarah::ui
