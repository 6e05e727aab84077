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

/// The floor and the axes, behind the ground.
void paintStage(QPainter& painter, const PlotFrame& frame, const Theme& theme) {
  const Terrain& terrain = *frame.terrain;
  const Box& box = terrain.ground().box;
  QPolygonF floor;
  for (const Point& corner : {Point{box.x.low, box.y.low}, Point{box.x.high, box.y.low},
                              Point{box.x.high, box.y.high}, Point{box.x.low, box.y.high}})
    floor << terrain.project(corner, terrain.heights().low);
  painter.setPen(QPen(theme.grid, theme.scale));
  painter.setBrush(withAlpha(theme.grid, 0.3));
  painter.drawPolygon(floor);
  for (const QLineF& line : frame.wallLines) painter.drawLine(line);
  painter.setPen(QPen(theme.frame, theme.scale));
  for (const QLineF& line : frame.axisLines) painter.drawLine(line);
}

}  // namespace

void paintLandscape(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                    const Theme& theme) {
  paintStage(painter, frame, theme);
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
