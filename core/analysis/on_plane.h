#pragma once

#include "core/problems/problem.h"
#include "core/support/geometry.h"

/// Between the engine's vectors and the points of a picture.
namespace sarah {

/// The origin, unless it has two entries.
inline Point onPlane(const Vector& vector) {
  return vector.size() == 2 ? Point{vector[0], vector[1]} : Point();
}

inline Vector fromPlane(Point point) {
  return Eigen::Vector2d(point.x, point.y);
}

/// ∇ℓᵢ, without the ridge term.
inline Point componentGradient(const Problem& problem, Index i, Point at) {
  Vector gradient = Vector::Zero(2);
  problem.addGradients({&i, 1}, fromPlane(at), 1, gradient);
  return onPlane(gradient);
}

}  // namespace sarah
