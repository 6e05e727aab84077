#include <QPaintEngine>
#include <array>
#include <cmath>

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"
#include "ui/plot/terrain_image.h"

namespace sarah::ui {
namespace {

/// Pixels of the image to one of the layout. A window must keep up with a drag, and gets its own
/// pixels. A coarse image is drawn at twice its size, and a vector file gets enough for print.
double densityFor(const QPainter& painter, const QRectF& area) {
  constexpr double kMostPixels = 30e6;
  const bool raster = painter.paintEngine()->type() == QPaintEngine::Raster;
  const bool inWindow = dynamic_cast<const QImage*>(painter.device()) == nullptr;
  const double device = painter.deviceTransform().m11();
  const double sharp = device < 1.9 && !inWindow ? 2 * device : device;
  return std::min(raster ? sharp : 4, std::sqrt(kMostPixels / (area.width() * area.height())));
}

void writeAt(QPainter& painter, const QPointF& centre, const QString& text) {
  painter.drawText(QRectF(centre, centre), Qt::AlignCenter | Qt::TextDontClip, text);
}

/// One axis along `line`, with its ticks and label pushed `outwards`.
void paintAxis(QPainter& painter, const QLineF& line, QPointF outwards, const Span& range,
               const QString& label, const Theme& theme) {
  const double unit = theme.scale;
  painter.setPen(QPen(theme.frame, unit));
  painter.drawLine(line);
  if (line.length() < 30 * unit) return;
  outwards /= std::max(std::hypot(outwards.x(), outwards.y()), 1e-9);
  const auto beyond = [&](const QString& text, double gap) {
    const QSizeF size = QFontMetricsF(painter.font()).size(0, text) / 2;
    return outwards *
           (gap + std::abs(outwards.x()) * size.width() + std::abs(outwards.y()) * size.height());
  };
  double widest = 0;
  painter.setFont(theme.font(0.82));
  for (const Tick& tick : makeTicks(range, false, line.length() / (48 * unit))) {
    const QPointF foot = line.pointAt(range.shareOf(tick.at));
    painter.setPen(QPen(theme.frame, unit));
    painter.drawLine(foot, foot + outwards * 4 * unit);
    painter.setPen(theme.mutedText);
    const QPointF offset = beyond(tick.label, 6 * unit);
    writeAt(painter, foot + offset, tick.label);
    widest = std::max(widest, 2 * std::hypot(offset.x(), offset.y()) - 4 * unit);
  }
  painter.setFont(theme.font());
  painter.setPen(theme.text);
  writeAt(painter, line.center() + beyond(label, widest), label);
}

/// The floor with the plane's axes on its two near edges, and F's at its leftmost corner.
void paintAxes(QPainter& painter, const PlotModel& plot, const Terrain& terrain,
               const Theme& theme) {
  const Box& box = terrain.ground().box;
  const Span& heights = terrain.heights();
  const auto onFloor = [&](double x, double y) { return terrain.project({x, y}, heights.low); };
  const std::array<Point, 4> corners{{{box.x.low, box.y.low},
                                      {box.x.high, box.y.low},
                                      {box.x.high, box.y.high},
                                      {box.x.low, box.y.high}}};
  QPolygonF floor;
  for (const Point& corner : corners) floor << onFloor(corner.x, corner.y);
  painter.setPen(QPen(theme.grid, theme.scale));
  painter.setBrush(withAlpha(theme.grid, 0.3));
  painter.drawPolygon(floor);
  if (plot.bare) return;

  const QPointF middle = onFloor(box.x.middle(), box.y.middle());
  const double nearY = floor[3].y() > floor[0].y() ? box.y.high : box.y.low;
  const double nearX = floor[1].y() > floor[0].y() ? box.x.high : box.x.low;
  paintAxis(painter, {onFloor(box.x.low, nearY), onFloor(box.x.high, nearY)},
            onFloor(box.x.middle(), nearY) - middle, box.x, plot.x.label, theme);
  paintAxis(painter, {onFloor(nearX, box.y.low), onFloor(nearX, box.y.high)},
            onFloor(nearX, box.y.middle()) - middle, box.y, plot.y.label, theme);
  const Point leftmost = corners[std::ranges::min_element(floor, {}, &QPointF::x) - floor.begin()];
  if (plot.contours) {
    paintAxis(painter,
              {terrain.project(leftmost, heights.low), terrain.project(leftmost, heights.high)},
              {-1, 0}, heights, "F", theme);
  }
}

}  // namespace

void paintLandscape(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                    const Theme& theme) {
  paintAxes(painter, plot, *frame.terrain, theme);
  const QImage image = terrainImage(plot, frame, theme, densityFor(painter, frame.area));
  painter.save();
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.setRenderHint(QPainter::LosslessImageRendering);
  painter.setRenderHint(QPainter::Antialiasing, false);
  // In a PDF, an image takes on the opacity of the brush that was last used.
  painter.setBrush(Qt::black);
  painter.setPen(Qt::black);
  if (!image.isNull()) painter.drawImage(frame.area, image);
  painter.restore();
}

void paintDrapedCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                       const Theme& theme) {
  const double least = 0.7 * frame.box.x.length() / frame.area.width();
  for (const Curve& curve : plot.curves) {
    painter.setPen(makePen(curve.stroke, theme));
    for (const QPolygonF& part : frame.terrain->drape(thinPath(curve.points, least, 900)))
      painter.drawPolyline(part);
  }
  const std::optional<Sheet>& sheet = plot.landscape.value().sheet;
  if (!sheet || sheet->step.size() != 2) return;
  const Terrain& terrain = *frame.terrain;
  const auto onSheet = [&](Point at) { return terrain.project(at, sheet->surface.height(at)); };
  const QLineF step(onSheet(sheet->step[0]), onSheet(sheet->step[1]));
  if (!frame.box.contains(sheet->step[0]) || !frame.area.contains(step.p1()) ||
      !frame.area.contains(step.p2()))
    return;
  painter.setPen(makePen({theme.text, 0.9, {1, 3}}, theme));
  painter.drawLine(step.p1(), terrain.toPixel(sheet->step[0]));
  paintArrowLine(painter, step, {theme.text, 1.8}, theme);
}

}  // namespace sarah::ui
