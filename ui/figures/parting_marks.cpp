#include "ui/figures/parting_marks.h"

#include <algorithm>
#include <cmath>

namespace sarah::ui {

void markParting(FigureModel& figure, std::size_t method, const Parting& parting,
                 const QString& name, const Theme& theme) {
  if (!parting.script || parting.from.size() != 2) return;
  const auto pointOf = [](const std::vector<double>& w) { return Point{w[0], w[1]}; };
  const Point from = pointOf(parting.from);
  const Point to = pointOf(parting.script->w);
  const auto isAt = [](const Point& a, const Point& b) {
    return std::hypot(a.x - b.x, a.y - b.y) <= 1e-7 * (1 + std::hypot(b.x, b.y));
  };
  const auto isTheTurn = [&](const Point& a, const Point& b) {
    return isAt(a, from) && isAt(b, to);
  };
  for (PlotModel* plot : figure.plots()) {
    const bool turns = std::ranges::any_of(plot->curves, [&](const Curve& path) {
      return path.owner == method && !path.ordered && !path.isGhost &&
             std::ranges::adjacent_find(path.points, isTheTurn) != path.points.end();
    });
    if (!turns) continue;
    const Point due = pointOf(parting.method.w);
    plot->arrows.push_back({from, due, {theme.text, 1.5}});
    plot->marks.push_back({MarkShape::Circle, theme.warning, 7, {from}});
    // A path runs on along its last move, so the words stand to the side of that.
    const Point side{from.y > due.y ? 1.0 : -1.0, from.x < due.x ? 1.0 : -1.0};
    plot->captions.push_back({from, "parts from " + name, theme.warning, side});
  }
}

}  // namespace sarah::ui
