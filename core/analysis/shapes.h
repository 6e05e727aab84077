#pragma once

#include <cstdint>
#include <vector>

#include "core/problems/problem_spec.h"

namespace sarah {

/// A quadratic on the plane, as the ellipse on which it has the value ½.
struct Ellipse {
  Point centre;
  /// The direction of the first axis.
  double angle = 0;
  /// The Hessian's eigenvalues along the two axes. They may be negative or zero.
  double firstCurvature = 1;
  double secondCurvature = 1;

  /// The point at `turn` radians from the end of the first axis.
  Point at(double turn) const;
  /// Stretched and turned so that its first or second axis ends at `tip`.
  Ellipse withAxisAt(bool first, Point tip) const;
};

Ellipse toEllipse(const QuadraticComponent& component);
/// Rounded to four digits, so that files stay readable.
QuadraticComponent toComponent(const Ellipse& ellipse);

struct QuadraticsRecipe {
  Index count = 5;
  double kappa = 4;
  /// From 0, identical components, to 1.
  double diversity = 0.6;
  std::uint32_t seed = 1;
};

/// Quadratics on the plane with the given κ = L/μ, and their optimum at the origin.
std::vector<QuadraticComponent> generateQuadratics(const QuadraticsRecipe& recipe);

}  // namespace sarah
