#pragma once

#include <functional>

#include "core/problems/linear_model.h"
#include "core/problems/softmax.h"

/// What Newton's method and its certificates need to know of each convex model.
namespace sarah {

/// The Hessian of the data term at one point, which is never formed.
struct Curvature {
  Vector diagonal;
  /// out = Hessian·direction. It is valid while the problem lives.
  std::function<void(const Vector& direction, Vector& out)> apply;
};

Curvature curvatureAt(const LinearModel& problem, const Vector& w);
Curvature curvatureAt(const Softmax& problem, const Vector& w);

/// The most that a move changes any row's margin, or the gap between two of its scores.
double largestMarginChange(const LinearModel& problem, const Vector& move);
double largestMarginChange(const Softmax& problem, const Vector& move);

/// The mean over the rows of the Bregman distance of the loss's conjugate, between the slope at w
/// and `scale` times it.
double meanConjugateDistance(const LinearModel& problem, const Vector& w, double scale);
double meanConjugateDistance(const Softmax& problem, const Vector& w, double scale);

}  // namespace sarah
