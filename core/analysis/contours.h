#pragma once

#include <functional>
#include <vector>

#include "core/support/geometry.h"
#include "core/support/monitor.h"

namespace sarah {

/// A function on the plane. It must be safe to call from several threads at once.
struct Surface {
  std::function<double(Point)> height;
  /// Grid points per side that it can afford.
  Index resolution = 161;
  /// One value is quick enough to take on the GUI thread.
  bool cheap = true;
  /// If set, it does some work once, and returns a quicker form of `height`.
  std::function<std::function<double(Point)>()> prepareForGrid;
};

/// The region where a surface is below some height, as closed loops for the even-odd rule.
struct Level {
  double height = 0;
  std::vector<std::vector<Point>> loops;
};

struct Contours {
  Box box;
  /// Rising.
  std::vector<Level> levels;
  /// The values that they were traced from: `resolution` rows from the lowest y, each of
  /// `resolution` values from the lowest x. Infinite where the surface has none.
  Index resolution = 0;
  std::vector<double> heights;
};

/// Level lines by marching squares. The heights come from the values' ranks, so that the rings of a
/// bowl are evenly spaced at any zoom and for any steepness.
Contours traceContours(const Surface& surface, const Box& box, Monitor& monitor, int levels = 22);

/// The box to trace for a view, with room for panning and for other shapes of window.
Box contourBoxFor(const Box& view);
/// Whether contours over `traced` cover `view`, and are fine enough for it.
bool contoursSuit(const Box& traced, const Box& view);

}  // namespace sarah
