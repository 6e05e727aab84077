#include "ui/plot/plot_frame.h"

#include <QFontMetricsF>

namespace sarah::ui {
namespace {

void placeArea(PlotFrame& frame, const PlotModel& plot, double labelWidth, double line) {
  const double left = labelWidth + (plot.y.label.isEmpty() ? 0.7 : 1.9) * line;
  const double top = (plot.title.isEmpty() ? 0.5 : 1.6) * line;
  const double bottom = (plot.x.label.isEmpty() ? 1.6 : 2.7) * line;
  QRectF area = frame.outer.adjusted(left, top, (plot.colourBar ? -6.2 : -0.9) * line, -bottom);
  if (plot.bare) area = frame.outer;
  area.setSize(area.size().expandedTo({8, 8}));
  // On half pixels, so that thin lines are crisp.
  frame.area = QRectF(area.toRect()).translated(0.5, 0.5);
  frame.box = plot.box;
  if (plot.equalAspect) {
    const double excess =
        (frame.box.x.length() / frame.area.width()) / (frame.box.y.length() / frame.area.height());
    frame.box = {frame.box.x.scaled(std::max(1 / excess, 1.0)),
                 frame.box.y.scaled(std::max(excess, 1.0))};
  }
  frame.yTicks = makeTicks(frame.box.y, plot.y.logarithmic, frame.area.height() / (2.1 * line));
}

double widestLabel(const std::vector<Tick>& ticks, const QFontMetricsF& metrics) {
  double widest = 0;
  for (const Tick& tick : ticks) widest = std::max(widest, metrics.horizontalAdvance(tick.label));
  return widest;
}

PlotFrame layOutLandscape(const PlotModel& plot, const QRectF& outer, double line) {
  QRectF area = plot.bare ? outer : outer.adjusted(line, 1.6 * line, -0.5 * line, -0.3 * line);
  area = QRectF(area.topLeft(), area.size().expandedTo({8, 8})).toRect();
  // The ticks of F stand at the left, and those of the plane below.
  const double side = plot.bare ? 0 : std::min(2.6 * line, area.width() / 5);
  const QRectF room = area.adjusted(side, 0, -side / 2, -std::min(side / 4, area.height() / 5));
  return {.outer = outer,
          .area = area,
          .box = plot.box,
          .terrain = std::make_shared<Terrain>(plot.contours.get(), plot.box,
                                               plot.landscape.value(), room)};
}

}  // namespace

QPolygonF PlotFrame::toPixels(const std::vector<Point>& points) const {
  QPolygonF pixels;
  pixels.reserve(std::ssize(points));
  for (const Point& point : points) pixels << toPixel(point);
  return pixels;
}

PlotFrame layOutPlot(const PlotModel& plot, const QRectF& outer, const Theme& theme) {
  const QFontMetricsF metrics(theme.font());
  const double line = 16 * theme.scale;
  if (plot.landscape) return layOutLandscape(plot, outer, line);
  PlotFrame frame{.outer = outer};
  // One usual width lines plots up, and keeps them still while a slider moves.
  const double usual = 34 * theme.scale;
  placeArea(frame, plot, usual, line);
  if (const double widest = widestLabel(frame.yTicks, metrics); widest > usual) {
    placeArea(frame, plot, widest, line);
  }
  frame.xTicks = makeTicks(frame.box.x, plot.x.logarithmic, frame.area.width() / (3.3 * line));
  if (const double widest = widestLabel(frame.xTicks, metrics); widest > 2.2 * line) {
    frame.xTicks =
        makeTicks(frame.box.x, plot.x.logarithmic, frame.area.width() / (widest + 1.5 * line));
  }
  if (plot.x.whole)
    std::erase_if(frame.xTicks,
                  [](const Tick& tick) { return std::abs(tick.at - std::round(tick.at)) > 1e-9; });
  return frame;
}

}  // namespace sarah::ui
