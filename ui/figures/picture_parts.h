#pragma once

#include "core/analysis/shapes.h"
#include "ui/figures/figure_input.h"

/// What the paths, the inspector and the pictures of mechanisms are built from.
namespace sarah::ui {

/// "w[1]" and "w[2]". A subscript would make them read as iterates.
Axis weightAxis(int number);

/// With ∇F for the papers' ∇f, unless a proximal term makes f and F differ.
QString inNotationFor(const ProblemSpec& problem, QString text);

std::vector<Point> cornersOf(const Ellipse& ellipse, double size);

/// The outline of each bowl. It is empty unless the problem is a few quadratics on the plane.
std::vector<std::vector<Point>> bowlOutlines(const Experiment& experiment);
/// Those bowls with their names, and the one that was drawn lit.
void addBowls(PlotModel& plot, const Experiment& experiment, std::optional<Index> drawn,
              const Theme& theme);

struct NamedPoint {
  Pictured part;
  MarkShape shape;
  Point at;
  QString name;
  /// The side on which the name stands, if there is room.
  Point side{-1, 0};
  /// The id of the handle that drags it; empty if it stays put.
  QString handle = {};
};
void addNamedPoint(PlotModel& plot, const NamedPoint& point, const Theme& theme);

/// In the part's colour, or else in that of the text. `tex` may be empty.
Arrow partArrow(Pictured part, Point from, Point by, const QString& tex, const Theme& theme);

}  // namespace sarah::ui
