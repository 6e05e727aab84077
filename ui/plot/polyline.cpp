#include "ui/plot/polyline.h"

#include <cmath>
#include <numbers>
#include <span>

namespace sarah::ui {
namespace {

template <class Item>
std::span<const Item> visiblePart(const std::vector<Item>& points, const Span& view) {
  auto first = std::ranges::lower_bound(points, view.low, {}, &Item::x);
  auto last = std::ranges::upper_bound(points, view.high, {}, &Item::x);
  if (first != points.begin()) --first;
  if (last != points.end()) ++last;
  return {first, last};
}

/// One item for each column, made by `merge` from the points in it. A point after a gap, as a full
/// gradient is, keeps a place of its own, and so do both ends.
template <class Item, class Merge>
std::vector<Item> byColumns(const std::vector<Item>& points, const Span& view, double columns,
                            Merge merge) {
  const std::span<const Item> visible = visiblePart(points, view);
  if (static_cast<double>(visible.size()) <= 2 * columns) return {visible.begin(), visible.end()};
  const double width = view.length() / columns;
  const auto column = [&](std::size_t k) { return std::floor((visible[k].x - view.low) / width); };
  const auto alone = [&](std::size_t k) {
    return k == 0 || k + 1 == visible.size() || visible[k].x - visible[k - 1].x > 0.8 * width;
  };
  std::vector<Item> kept;
  for (std::size_t first = 0, end = 1; first < visible.size(); first = end++) {
    const double own = alone(first) ? kNaN : column(first);
    while (end < visible.size() && column(end) == own && !alone(end)) ++end;
    kept.push_back(merge(visible.subspan(first, end - first)));
  }
  return kept;
}

/// The mean of the values whose logarithms these are.
Point logarithmicMean(std::span<const Point> points) {
  double total = 0;
  for (const Point& point : points) total += std::exp(std::numbers::ln10 * point.y);
  return {points.back().x, logCoordinate(total / static_cast<double>(points.size()))};
}

Polyline clipToHalfPlane(const Polyline& points, double Point::*coordinate, double edge,
                         double sign, bool closed) {
  const auto inside = [&](const Point& point) { return sign * (point.*coordinate - edge) >= 0; };
  Polyline clipped;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Point& from = points[k];
    if (inside(from)) clipped.push_back(from);
    if (k + 1 == points.size() && !closed) break;
    const Point& to = points[(k + 1) % points.size()];
    if (inside(from) == inside(to)) continue;
    // From the inner end, as the outer one may be astronomically far away.
    const Point& near = inside(from) ? from : to;
    const Point& far = inside(from) ? to : from;
    Point crossing = near + (far - near) * Span{near.*coordinate, far.*coordinate}.shareOf(edge);
    crossing.*coordinate = edge;
    clipped.push_back(crossing);
  }
  return clipped;
}

}  // namespace

Polyline thinByColumns(const Curve& curve, const Span& view, double columns) {
  return byColumns(curve.points, view, columns, [&](std::span<const Point> points) {
    return curve.averaged ? logarithmicMean(points) : points.back();
  });
}

std::vector<BandPoint> thinByColumns(const std::vector<BandPoint>& points, const Span& view,
                                     double columns) {
  return byColumns(points, view, columns, [](std::span<const BandPoint> column) {
    return BandPoint{column.back().x, std::ranges::min(column, {}, &BandPoint::low).low,
                     std::ranges::max(column, {}, &BandPoint::high).high};
  });
}

Polyline thinPath(const Polyline& points, double least, std::size_t most) {
  Polyline moves;
  for (const Point& point : points) {
    const bool far =
        moves.empty() ||
        std::abs(point.x - moves.back().x) + std::abs(point.y - moves.back().y) >= least;
    if (far || &point == &points.back()) moves.push_back(point);
  }
  if (moves.size() <= most) return moves;
  const std::size_t third = most / 3;
  Polyline kept(moves.begin(), moves.begin() + static_cast<Index>(third));
  for (std::size_t k = 0; k < third; ++k) {
    kept.push_back(moves[third + k * (moves.size() - 2 * third) / third]);
  }
  kept.insert(kept.end(), moves.end() - static_cast<Index>(third), moves.end());
  return kept;
}

Polyline clipToBox(Polyline points, const Box& box, bool closed) {
  if (std::ranges::all_of(points, [&](const Point& point) { return box.contains(point); })) {
    return points;
  }
  points = clipToHalfPlane(points, &Point::x, box.x.low, 1, closed);
  points = clipToHalfPlane(points, &Point::x, box.x.high, -1, closed);
  points = clipToHalfPlane(points, &Point::y, box.y.low, 1, closed);
  return clipToHalfPlane(points, &Point::y, box.y.high, -1, closed);
}

std::vector<Polyline> partsInside(const Polyline& clipped, const Box& box) {
  const auto onEdge = [](double a, double b, const Span& span) {
    return a == b && (a == span.low || a == span.high);
  };
  std::vector<Polyline> parts;
  bool open = false;
  for (std::size_t k = 1; k < clipped.size(); ++k) {
    const Point& from = clipped[k - 1];
    const Point& to = clipped[k];
    const bool inside = !onEdge(from.x, to.x, box.x) && !onEdge(from.y, to.y, box.y);
    if (inside && !open) parts.push_back({from});
    if (inside) parts.back().push_back(to);
    open = inside;
  }
  return parts;
}

Polyline thinToFrame(const Curve& curve, const PlotFrame& frame, Medium medium) {
  const Span& view = frame.box.x;
  const double width = frame.area.width();
  const bool onScreen = medium == Medium::Screen;
  return curve.ordered ? thinByColumns(curve, view, width / (onScreen ? 3 : 1.5))
                       : thinPath(curve.points, 0.7 * view.length() / width, onScreen ? 600 : 6000);
}

std::vector<Polyline> partsInside(const Curve& curve, const PlotFrame& frame, Medium medium) {
  const Box edge = frame.box.scaled(1 + 1e-6);
  return partsInside(clipToBox(thinToFrame(curve, frame, medium), edge, false), edge);
}

}  // namespace sarah::ui
