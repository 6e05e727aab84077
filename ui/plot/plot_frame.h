#pragma once

#include <QPointF>
#include <QPolygonF>
#include <QRectF>

#include "ui/plot/plot_model.h"
#include "ui/plot/terrain.h"
#include "ui/plot/ticks.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The screen must keep up with a slider, and so shows less detail than a file.
enum class Medium : std::uint8_t { Screen, File, WebPage };

/// Where a plot lies in its scene, and how its coordinates map to pixels.
struct PlotFrame {
  /// With the title, tick labels and axis labels.
  QRectF outer;
  /// Inside the axes.
  QRectF area;
  Box box;
  std::vector<Tick> xTicks;
  std::vector<Tick> yTicks;
  /// For a landscape, which then does the mapping.
  std::shared_ptr<const Terrain> terrain;

  bool shows(const Point& point) const {
    return terrain ? terrain->shows(point) : box.contains(point);
  }
  QPointF toPixel(const Point& point) const {
    if (terrain) return terrain->toPixel(point);
    return {area.left() + box.x.shareOf(point.x) * area.width(),
            area.bottom() - box.y.shareOf(point.y) * area.height()};
  }
  Point toPlot(const QPointF& pixel) const {
    if (terrain) return terrain->toPlot(pixel);
    return {box.x.at((pixel.x() - area.left()) / area.width()),
            box.y.at((area.bottom() - pixel.y()) / area.height())};
  }
  QPolygonF toPixels(const std::vector<Point>& points) const;
};

PlotFrame layOutPlot(const PlotModel& plot, const QRectF& outer, const Theme& theme);

}  // namespace sarah::ui
