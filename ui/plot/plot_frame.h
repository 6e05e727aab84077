#pragma once

#include <QPointF>
#include <QPolygonF>
#include <QRectF>

#include "ui/plot/plot_model.h"
#include "ui/plot/ticks.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Where a plot lies in its scene, and how its coordinates map to pixels.
struct PlotFrame {
  /// With the title, tick labels and axis labels.
  QRectF outer;
  /// Inside the axes.
  QRectF area;
  Box box;
  std::vector<Tick> xTicks;
  std::vector<Tick> yTicks;

  QPointF toPixel(const Point& point) const {
    return {area.left() + box.x.shareOf(point.x) * area.width(),
            area.bottom() - box.y.shareOf(point.y) * area.height()};
  }
  Point toPlot(const QPointF& pixel) const {
    return {box.x.at((pixel.x() - area.left()) / area.width()),
            box.y.at((area.bottom() - pixel.y()) / area.height())};
  }
  QPolygonF toPixels(const std::vector<Point>& points) const;
};

PlotFrame layOutPlot(const PlotModel& plot, const QRectF& outer, const Theme& theme);

}  // namespace sarah::ui
