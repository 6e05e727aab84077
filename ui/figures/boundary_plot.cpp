#include "ui/figures/boundary_plot.h"

#include <cmath>

#include "core/analysis/plane.h"
#include "core/problems/make_problem.h"
#include "core/support/text.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// The line w·x = 0, long enough to cross any view near `box`. There is none while w is zero.
Polyline boundary(const std::vector<double>& w, const Box& box) {
  const double length = std::hypot(w[0], w[1]);
  if (!(length > 0) || !std::isfinite(length)) return {};
  const Point normal{w[0] / length, w[1] / length};
  const Point middle{box.x.middle(), box.y.middle()};
  const double offset =
      normal.x * middle.x + normal.y * middle.y + (w.size() > 2 ? w[2] / length : 0);
  const Point foot = middle - normal * offset;
  const Point along = Point{-normal.y, normal.x} * (50 * (box.x.length() + box.y.length()));
  return {foot - along, foot + along};
}

QString className(const Results& results, bool positive) {
  const PreparedData& data = *results.data;
  QString names =
      qt(printable(joined(signedClassNames(results.experiment.problem, data, positive)), 60));
  if (!data.classNames.empty()) return names;
  const bool hasHeader = !data.featureNames.empty();
  return (hasHeader ? qt(printable(data.labelColumn, 40)) + " = " : "class ") +
         names.replace('-', "−");
}

}  // namespace

std::optional<RegionsPlot> boundaryPlot(const FigureInput& input) {
  const Experiment& experiment = input.results.experiment;
  if (experiment.view.paths == PathLayout::Hidden) return std::nullopt;
  const std::optional<ClassPoints> points =
      classPoints(*input.results.problem, experiment.problem.data.intercept);
  if (!points) return std::nullopt;
  PlotModel plot{.id = "boundary",
                 .title = "Decision boundary",
                 .subtitle = points->subset ? "some of the rows" : "",
                 .x = featureAxis(input.results, 0),
                 .y = featureAxis(input.results, 1)};
  Box box;
  for (const Point& point : points->positive) box.include(point);
  for (const Point& point : points->negative) box.include(point);
  plot.box = {paddedRange(box.x, false), paddedRange(box.y, false)};
  plot.marks = {{MarkShape::Square, withAlpha(input.theme.text, 0.55), 2, points->positive},
                {MarkShape::Cross, withAlpha(input.theme.frame, 0.9), 2, points->negative}};
  for (const ShownRun& run : input.runs) {
    if (run.played.empty()) continue;
    const Polyline line = boundary(run.played.back().w, plot.box);
    if (!line.empty())
      plot.lines.push_back(
          {line[0], line[1], {run.stroke.colour, 2.6, run.stroke.dashes}, {}, 0, run.owner});
  }
  return RegionsPlot{std::move(plot),
                     {{className(input.results, true), {input.theme.mutedText}, MarkShape::Square},
                      {className(input.results, false), {input.theme.frame}, MarkShape::Cross}}};
}

}  // namespace sarah::ui
