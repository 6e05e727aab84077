#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include <map>
#include "core/analysis/contours.h"

namespace sarah {

class Problem;

/// Where an iterate lies on a plane.
struct Placement {
  Point at;
  /// It is beyond the plane's reach.
  bool strays = false;
};

/// A plane in the space of w, with orthonormal axes.
struct Plane {
  std::vector<double> origin;
  std::array<std::vector<double>, 2> axes;
  /// The share of the iterates' squared distances from the origin that lies in the plane.
  double share = 1;
  /// Iterates farther than this from the origin had no say in the plane or in its share.
  double reach = kInfinity;

  /// The runs' iterates, placed by the job that chose the plane, so that drawing costs nothing per
  /// variable.
  std::map<std::shared_ptr<const std::vector<double>>, Placement> placed;

  Point project(const std::vector<double>& w) const;
  Placement place(const std::vector<double>& w) const;
};

using Iterates = std::vector<std::vector<double>>;

double distanceBetween(const std::vector<double>& a, const std::vector<double>& b);

/// The plane through `origin` that holds the most of the iterates: their two principal directions.
Plane principalPlane(const Iterates& iterates, const std::vector<double>& origin,
                     const Monitor& monitor);
/// The plane through `origin` along two coordinates, counted from 0.
Plane coordinatePlane(const Iterates& iterates, const std::vector<double>& origin,
                      std::array<Index, 2> coordinates);

/// F on the plane; with no plane, on the whole space of a problem with two variables.
Surface sliceOf(const std::shared_ptr<const Problem>& problem,
                const std::shared_ptr<const Plane>& plane);

/// The same for fᵢ with the regulariser, so that the mean over all i is F.
Surface componentSliceOf(const std::shared_ptr<const Problem>& problem,
                         const std::shared_ptr<const Plane>& plane, Index i);

/// The rows of a two-class linear model with two features, and perhaps an intercept after them.
struct ClassPoints {
  std::vector<Point> positive;
  std::vector<Point> negative;
  /// Fewer than n, evenly chosen, when there are too many to draw.
  bool subset = false;
};
std::optional<ClassPoints> classPoints(const Problem& problem, bool intercept);

}  // namespace sarah
