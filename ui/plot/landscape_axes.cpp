#include <algorithm>
#include <array>
#include <cmath>

#include "ui/plot/plot_labels.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

struct SlantedAxis {
  QLineF line;
  /// The way in which its ticks point.
  QPointF outwards;
  Span range;
  QString label;
  TextPart part;
  /// The least distance between its ticks, at scale 1.
  double spacing;
};

/// Returns the values at its ticks. A tick whose label has no room goes without one.
std::vector<Tick> placeSlantedAxis(PlotFrame& frame, const SlantedAxis& axis, const Theme& theme) {
  const double unit = theme.scale;
  frame.axisLines.push_back(axis.line);
  if (axis.line.length() < 24 * unit) return {};
  const QPointF outwards =
      axis.outwards / std::max(std::hypot(axis.outwards.x(), axis.outwards.y()), 1e-9);
  const auto beyond = [&](const Lettering& text, const QPointF& foot, double gap) {
    const double reach = std::abs(outwards.x()) * text.size().width() +
                         std::abs(outwards.y()) * text.size().height();
    return std::pair(foot + outwards * (gap + reach / 2), gap + reach);
  };
  const std::vector<Tick> ticks =
      makeTicks(axis.range, false, axis.line.length() / (axis.spacing * unit));
  std::vector<Inscription> numbers;
  double widest = 0;
  for (const Tick& tick : ticks) {
    const QPointF foot = axis.line.pointAt(axis.range.shareOf(tick.at));
    frame.axisLines.emplace_back(foot, foot + outwards * 4 * unit);
    const Lettering text(tick.label, theme, {0.85});
    const auto [centre, reach] = beyond(text, foot, 6 * unit);
    numbers.push_back(inscribe(text, centre, {0.5, 0.5}, theme.mutedText));
    widest = std::max(widest, reach);
  }
  const Lettering name(axis.label, theme, {}, 0.4 * frame.outer.width());
  Inscription label = inscribe(name, beyond(name, axis.line.center(), widest + 5 * unit).first,
                               {0.5, 0.5}, theme.text, axis.part);
  label.box = movedInto(label.box, frame.outer);
  frame.isCramped = frame.isCramped || overlapsAny(label.box, frame.labels);
  numbers.insert(numbers.begin(), std::move(label));
  for (const Inscription& text : numbers) {
    if (&text == numbers.data() ||
        (frame.outer.contains(text.box) && !overlapsAny(text.box, frame.labels)))
      frame.labels.push_back(text);
  }
  return ticks;
}

}  // namespace

void placeLandscapeAxes(PlotFrame& frame, const PlotModel& plot, const Theme& theme) {
  const Terrain& terrain = *frame.terrain;
  const Box& box = terrain.ground().box;
  const Span& heights = terrain.heights();
  const auto onFloor = [&](double x, double y) { return terrain.project({x, y}, heights.low); };
  const QPointF middle = onFloor(box.x.middle(), box.y.middle());
  const QPointF origin = onFloor(box.x.low, box.y.low);
  const bool highYIsNear = onFloor(box.x.low, box.y.high).y() > origin.y();
  const bool highXIsNear = onFloor(box.x.high, box.y.low).y() > origin.y();
  const Point nearest{highXIsNear ? box.x.high : box.x.low, highYIsNear ? box.y.high : box.y.low};
  const Point farthest{highXIsNear ? box.x.low : box.x.high, highYIsNear ? box.y.low : box.y.high};
  std::array<Point, 2> sides{{{nearest.x, farthest.y}, {farthest.x, nearest.y}}};
  std::ranges::sort(sides, {}, [&](Point corner) { return onFloor(corner.x, corner.y).x(); });
  if (plot.contours) {
    const QLineF upright(terrain.project(sides[0], heights.low),
                         terrain.project(sides[0], heights.high));
    for (const Tick& tick : placeSlantedAxis(
             frame, {upright, {-1, 0}, heights, withSymbols("F"), TextPart::Other, 15}, theme)) {
      for (const Point& side : sides)
        frame.wallLines.emplace_back(terrain.project(side, tick.at),
                                     terrain.project(farthest, tick.at));
    }
  }
  placeSlantedAxis(frame,
                   {{onFloor(box.x.low, nearest.y), onFloor(box.x.high, nearest.y)},
                    onFloor(box.x.middle(), nearest.y) - middle,
                    box.x,
                    plot.x.label,
                    TextPart::XLabel,
                    44},
                   theme);
  placeSlantedAxis(frame,
                   {{onFloor(nearest.x, box.y.low), onFloor(nearest.x, box.y.high)},
                    onFloor(nearest.x, box.y.middle()) - middle,
                    box.y,
                    plot.y.label,
                    TextPart::YLabel,
                    44},
                   theme);
}

}  // namespace sarah::ui
