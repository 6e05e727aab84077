#pragma once

#include <QLineF>
#include <QMarginsF>
#include <QPointF>
#include <QPolygonF>
#include <QRectF>

#include "ui/plot/inscription.h"
#include "ui/plot/plot_model.h"
#include "ui/plot/terrain.h"
#include "ui/plot/ticks.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The screen must keep up with a slider, and so shows less detail than a file.
enum class Medium : std::uint8_t { Screen, File, WebPage };

/// A curve's name at its end.
struct CurveName {
  Inscription inscription;
  Stroke stroke;
  /// From the curve's end to the name; null where they touch.
  QLineF leader;
};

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
  /// Around the area: the heading, the axes' labels and those of the ticks.
  std::vector<Inscription> labels;
  /// Over the area: what names a point, the target or the precision floor.
  std::vector<Inscription> captions;
  std::vector<CurveName> names;
  /// A landscape's axes with their ticks, and the lines that carry F's ticks along its far walls.
  std::vector<QLineF> axisLines;
  std::vector<QLineF> wallLines;
  /// The curves' names are too many or too long for their ends, and have been left out.
  bool lacksNames = false;
  /// Its texts leave the area too little room, or are in each other's way.
  bool isCramped = false;

  QMarginsF margins() const {
    return {area.left() - outer.left(), area.top() - outer.top(), outer.right() - area.right(),
            outer.bottom() - area.bottom()};
  }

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

/// Its margins are no smaller than `least`, by which neighbours line up.
PlotFrame layOutPlot(const PlotModel& plot, const QRectF& outer, const Theme& theme,
                     const QMarginsF& least = {});
/// Where a plot with a colour bar has it.
QRectF colourBarStrip(const PlotFrame& frame, const Theme& theme);

}  // namespace sarah::ui
