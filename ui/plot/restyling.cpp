#include "ui/plot/restyling.h"

#include "ui/theme.h"

namespace sarah::ui {
namespace {

template <class Move>
void movePoints(PlotModel& plot, Move move) {
  for (Curve& curve : plot.curves) std::ranges::for_each(curve.points, move);
  for (Marks& marks : plot.marks) std::ranges::for_each(marks.points, move);
  for (Caption& caption : plot.captions) move(caption.at);
  for (Annotation& note : plot.annotations) move(note.at);
  for (Handle& handle : plot.handles) move(handle.at);
  for (Arrow& line : plot.lines) {
    move(line.from);
    move(line.to);
  }
  const auto moveEnds = [&](double& x0, double& y0, double& x1, double& y1) {
    Point first{x0, y0};
    Point second{x1, y1};
    move(first);
    move(second);
    std::tie(x0, y0, x1, y1) = std::tuple(first.x, first.y, second.x, second.y);
  };
  for (Patch& patch : plot.patches)
    moveEnds(patch.box.x.low, patch.box.y.low, patch.box.x.high, patch.box.y.high);
  for (Band& band : plot.bands) {
    for (BandPoint& point : band.points) moveEnds(point.x, point.low, point.x, point.high);
  }
}

QColor dimmed(const QColor& colour) {
  return withAlpha(colour, 0.3 * colour.alphaF());
}

}  // namespace

void useScale(PlotModel& plot, double Point::*coordinate, bool logarithmic) {
  const bool across = coordinate == &Point::x;
  Axis& axis = across ? plot.x : plot.y;
  if (axis.logarithmic == logarithmic) return;
  const Axis before = std::exchange(axis, {axis.label, logarithmic});
  const auto convert = [&](double at) { return axis.toCoordinate(before.toValue(at)); };
  movePoints(plot, [&](Point& point) { point.*coordinate = convert(point.*coordinate); });
  for (std::optional<double>* level : {&plot.precisionFloor, &plot.target}) {
    if (!across && level->has_value()) *level = convert(level->value());
  }
  Span& shown = across ? plot.box.x : plot.box.y;
  const Span limits{convert(shown.low), convert(shown.high)};
  Span data;
  for (Curve& curve : plot.curves) {
    curve.averaged = curve.averaged && plot.y.logarithmic;
    if (across && logarithmic)
      std::erase_if(curve.points, [](const Point& point) { return point.x <= kBelowAxis; });
    for (const Point& point : curve.points) {
      const double at = point.*coordinate;
      if (limits.contains(at) && (!logarithmic || at > kBelowAxis)) data.include(at);
    }
  }
  shown = paddedRange(data, logarithmic);
}

void bringForward(FigureModel& figure, std::size_t method) {
  const auto isOther = [method](const Owner& owner) { return owner && owner != method; };
  for (PlotModel* plot : figure.plots()) {
    for (Curve& curve : plot->curves) {
      if (isOther(curve.owner)) curve.stroke.colour = dimmed(curve.stroke.colour);
      if (curve.owner == method) curve.stroke.width += 0.8;
    }
    std::ranges::stable_partition(plot->curves,
                                  [&](const Curve& curve) { return curve.owner != method; });
    for (Marks& marks : plot->marks) {
      if (isOther(marks.owner)) marks.colour = dimmed(marks.colour);
    }
    for (Arrow& line : plot->lines) {
      if (isOther(line.owner)) line.stroke.colour = dimmed(line.stroke.colour);
    }
    std::erase_if(plot->bands, [&](const Band& band) { return isOther(band.owner); });
    for (Band& band : plot->bands) band.onlyOnRequest = false;
  }
}

}  // namespace sarah::ui
