#pragma once

#include <QPointF>
#include <QPolygonF>
#include <QRectF>

#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// Heights at the nodes of a square grid over a box. NaN is a hole.
struct HeightField {
  static HeightField sample(const Surface& surface, const Box& box);

  /// Bilinear; NaN outside the box.
  double at(Point point) const;
  double node(Index column, Index row) const { return values[row * side + column]; }
  Point place(Index column, Index row) const;

  Box box;
  Index side = 0;
  std::vector<double> values;
};

/// A surface over a plot's box, seen in parallel projection from a camera. It is the geometry that
/// the painter, the mouse and the paths all share. It needs no GPU.
class Terrain {
 public:
  /// `contours` holds the heights; without any, the terrain is one hole.
  Terrain(const Contours* contours, const Box& box, const Landscape& landscape, const QRectF& area);

  const HeightField& ground() const { return ground_; }
  /// From the floor to where the walls are cut off.
  const Span& heights() const { return heights_; }

  QPointF project(Point at, double height) const;
  /// Grows towards the camera.
  double nearness(Point at, double height) const;
  /// How brightly a slope is lit, from 0 to 1. `gradient` is in the plot's own units.
  double brightness(Point gradient) const;

  /// On the ground, or on the floor where that has a hole.
  QPointF toPixel(Point at) const;
  /// The nearest point of the ground behind a pixel, or else the point of the floor there.
  Point toPlot(const QPointF& pixel) const;
  /// Whether the camera sees the ground at this point.
  bool shows(Point at) const;
  /// A path laid on the ground, cut into the parts that the camera sees.
  std::vector<QPolygonF> drape(const std::vector<Point>& path) const;

 private:
  /// A height, in units of the plane.
  double lift(double height) const { return heights_.shareOf(height) * tallness_; }
  Point centre() const { return {ground_.box.x.middle(), ground_.box.y.middle()}; }
  double cellSize() const;

  HeightField ground_;
  Span heights_;
  double tallness_;
  /// The directions on the plane that run to the right and away from the camera.
  Point right_;
  Point away_;
  double sinTilt_;
  double cosTilt_;
  double pixelsPerUnit_;
  QPointF origin_;
};

}  // namespace sarah::ui
