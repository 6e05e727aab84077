#include "ui/plot/ghosts.h"

#include "ui/plot/restyling.h"
#include "ui/theme.h"

namespace sarah::ui {
namespace {

Span between(const Span& from, const Span& to, double share) {
  return {Span{from.low, to.low}.at(share), Span{from.high, to.high}.at(share)};
}

/// Whether the box would show less than half of a curve that the plot's own box shows most of.
bool losesACurve(const Box& held, const PlotModel& plot) {
  return std::ranges::any_of(plot.curves, [&](const Curve& curve) {
    const auto showsMost = [&](const Box& box) {
      const Index inside = std::ranges::count_if(
          curve.points, [&](const Point& point) { return box.contains(point); });
      return 2 * inside >= std::ssize(curve.points);
    };
    return !curve.name.isEmpty() && !showsMost(held) && showsMost(plot.box);
  });
}

void addGhosts(PlotModel& plot, const PlotModel& before, double released) {
  std::vector<Curve> ghosts;
  for (const Curve& curve : before.curves) {
    const bool unchanged = std::ranges::count(plot.curves, curve.points, &Curve::points) > 0;
    if (unchanged) continue;
    ghosts.push_back({.stroke = {withAlpha(curve.stroke.colour, 0.32 * (1 - released)),
                                 std::min(curve.stroke.width, 2.0)},
                      .points = curve.points,
                      .ordered = curve.ordered,
                      .averaged = curve.averaged,
                      .isGhost = true});
  }
  plot.curves.insert(plot.curves.begin(), ghosts.begin(), ghosts.end());
}

}  // namespace

Ghosts::Ghosts(FigureModel before) : before_(std::move(before)) {
  for (PlotModel* plot : before_.plots()) {
    std::erase_if(plot->curves,
                  [](const Curve& curve) { return curve.isGhost || curve.name.isEmpty(); });
  }
}

void Ghosts::addTo(FigureModel& figure, double released) {
  // While a changed problem loads there are no plots, and the window would blink.
  if (figure.rows.empty() && released == 0) {
    figure = before_;
    for (PlotModel* plot : figure.plots()) {
      plot->curves.clear();
      plot->marks.clear();
      plot->bands.clear();
    }
  }
  const std::vector<PlotModel*> earlier = before_.plots();
  for (PlotModel* plot : figure.plots()) {
    const auto found = std::ranges::find(earlier, plot->id, &PlotModel::id);
    if (found == earlier.end() || (*found)->refusesGhosts) continue;
    PlotModel& before = **found;
    // A scale that is chosen automatically holds still as well.
    if (released == 0 && plot->rescalable) {
      useScale(*plot, &Point::x, before.x.logarithmic);
      useScale(*plot, &Point::y, before.y.logarithmic);
    }
    if (plot->x != before.x || plot->y.logarithmic != before.y.logarithmic) continue;
    if (released == 0 && losesACurve(before.box, *plot)) {
      before.box.include({plot->box.x.low, plot->box.y.low});
      before.box.include({plot->box.x.high, plot->box.y.high});
    }
    if (before.placeholder.isEmpty())
      plot->box = {between(before.box.x, plot->box.x, released),
                   between(before.box.y, plot->box.y, released)};
    if (plot->landscape && before.landscape && released == 0)
      plot->landscape->mustShow = before.landscape->mustShow;
    addGhosts(*plot, before, released);
  }
}

}  // namespace sarah::ui
