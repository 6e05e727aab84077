#include <algorithm>
#include <cmath>

#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/method_look.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// `likeliest` is the largest chance in any panel, so that the discs of all can be compared.
PlotModel chancesPlot(const std::vector<RowChance>& rows, double likeliest, const QColor& colour,
                      const MechanismInput& input) {
  const Theme& theme = input.theme;
  const auto n = static_cast<double>(input.results.constants.n);
  const bool isFew = rows.size() <= 12;
  PlotModel plot{.x = {"Components, from the gentlest to the steepest", false, true},
                 .y = {withSymbols("Curvature Lᵢ"), rows.front().curvature > 0},
                 .box = {{1 - 0.08 * n, 1.13 * n}, {}},
                 .zoomGroup = "importance",
                 .refusesGhosts = true};
  if (std::ssize(rows) < input.results.constants.n)
    plot.subtitle = QString("%1 of the %2 rows").arg(rows.size()).arg(n);
  // Neither the likeliest row nor a row of equal ones may cover its neighbours.
  const double size =
      std::min((isFew ? 27 : 17) / std::sqrt(likeliest), (isFew ? 13 : 5.5) * std::sqrt(n));
  double steepest = 0;
  Span heights;
  for (const RowChance& row : rows) {
    const Point own{static_cast<double>(row.rank), plot.y.toCoordinate(row.curvature)};
    const Point change{0, plot.y.toCoordinate(row.weighted) - own.y};
    const double radius = std::sqrt(row.chance) * size;
    plot.marks.push_back({MarkShape::Dot,
                          withAlpha(colour, 0.7),
                          std::max(radius, 1.0),
                          {own},
                          false,
                          {},
                          Pictured::Rows});
    if (row.chance > 0 && std::abs(change.y) > 1e-9) {
      plot.arrows.push_back(partArrow(Pictured::Weighted, own, change, {}, theme));
      plot.arrows.back().stroke.width = 1.3;
    }
    if (&row == &rows.back() || &row == &rows.front()) {
      plot.captions.push_back({own, "chance " + prettyNumber(100 * row.chance, 2) + "%", colour,
                               &row == &rows.back() ? Point{0, 1} : Point{0, -1}, false, radius});
    }
    heights.include(own.y);
    steepest = std::max(steepest, row.weighted);
  }
  plot.box.y = paddedRange(heights, plot.y.logarithmic).scaled(1.45);
  const double level = plot.y.toCoordinate(steepest);
  plot.lines.push_back({.from = {plot.box.x.low, level},
                        .to = {plot.box.x.high, level},
                        .stroke = {theme.text, 1.2, {4, 4}},
                        .tag = Pictured::Bound});
  plot.captions.push_back(
      {{plot.box.x.low, level}, "acts as steep as " + prettyNumber(steepest), theme.text, {1, 1}});
  return plot;
}

}  // namespace

FigureModel importancePicture(const MechanismInput& input) {
  const Experiment& experiment = input.results.experiment;
  const std::size_t method = input.study().method;
  const std::vector<RowChance>& rows = input.found().rows;
  const double even = 1 / static_cast<double>(input.results.constants.n);
  const double likeliest = std::max(std::ranges::max(rows, {}, &RowChance::chance).chance, even);
  std::vector<RowChance> evenRows = rows;
  for (RowChance& row : evenRows)
    std::tie(row.chance, row.weighted) = std::pair(even, row.curvature);

  FigureModel figure{.rows = {{chancesPlot(evenRows, likeliest, input.theme.mutedText, input)}}};
  figure.rows[0][0].id = "equal-chances";
  figure.rows[0][0].title = "Equal chances";
  if (experiment.methods[method].hidden) return figure;
  const QColor colour = colourOf(experiment.methods[method], input.theme);
  PlotModel& own = figure.rows[0].emplace_back(chancesPlot(rows, likeliest, colour, input));
  own.id = "chances";
  own.title = qt(legendNames(experiment)[method]);
  own.titleColour = colour;
  return figure;
}

}  // namespace sarah::ui
