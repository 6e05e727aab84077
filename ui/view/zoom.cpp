#include "ui/view/zoom.h"

#include <cmath>

namespace sarah::ui {
namespace {

/// Beyond these, ticks would repeat or overflow.
bool isUsable(const Span& span, const Axis& axis) {
  const double largest = std::max(std::abs(span.low), std::abs(span.high));
  return span.length() > std::max(1e-11 * largest, 1e-30) &&
         largest < (axis.logarithmic ? 320 : 1e100);
}

/// A range means nothing on another scale.
QString xKey(const PlotModel& plot) {
  return plot.groupInX() + (plot.x.logarithmic ? " log" : "");
}

QString yKey(const PlotModel& plot) {
  return plot.group() + (plot.y.logarithmic ? " log" : "");
}

}  // namespace

void Zoom::applyTo(PlotModel& plot) const {
  if (const auto found = x_.find(xKey(plot)); found != x_.end()) {
    // An axis that counts up from 0, as passes do, has nothing to show below it.
    const bool countsUp = plot.box.x.low == 0 && !plot.x.logarithmic && !plot.equalAspect;
    const double shift = countsUp ? std::max(-found->second.low, 0.0) : 0;
    plot.box.x = {found->second.low + shift, found->second.high + shift};
  }
  if (const auto found = y_.find(yKey(plot)); found != y_.end()) plot.box.y = found->second;
}

bool Zoom::affects(const PlotModel& plot) const {
  return x_.contains(xKey(plot)) || y_.contains(yKey(plot));
}

void Zoom::scale(const Plot& plot, Point centre, double factor) {
  const Box& box = plot.frame().box;
  pan(plot.model(), box.scaled(factor),
      (centre - Point{box.x.middle(), box.y.middle()}) * (1 - factor));
}

void Zoom::pan(const PlotModel& plot, const Box& box, Point by) {
  const Box moved{{box.x.low + by.x, box.x.high + by.x}, {box.y.low + by.y, box.y.high + by.y}};
  if (!isUsable(moved.x, plot.x) || !isUsable(moved.y, plot.y)) return;
  x_[xKey(plot)] = moved.x;
  y_[yKey(plot)] = moved.y;
}

void Zoom::reset(const PlotModel& plot) {
  x_.erase(xKey(plot));
  y_.erase(yKey(plot));
}

}  // namespace sarah::ui
