#pragma once

#include "core/problems/linear_model.h"
#include "core/problems/softmax.h"
#include "core/support/monitor.h"

namespace sarah {

struct NewtonResult {
  Vector w;
  /// The last gᵀH⁻¹g: about twice F − F* near a minimiser.
  double decrement = kInfinity;
  /// A Newton step barely moved any margin. That step gives a strictly feasible dual point, which
  /// proves that the minimum is attained; on separable rows a step moves margins by about 1.
  bool minimiserExists = false;
};

/// Newton's method with conjugate gradients, for logistic regression, least squares and softmax.
/// With an ℓ1 term it works within one orthant at a time.
NewtonResult solveByNewton(const LinearModel& problem, Monitor& monitor);
NewtonResult solveByNewton(const Softmax& problem, Monitor& monitor);

/// The shortest element of gradient + ∂(l1·‖w‖₁). It is zero exactly at a minimiser.
Vector leastSubgradient(Vector gradient, const Vector& w, double l1);

/// An upper bound on F(w) − F* for a problem with an ℓ1 term and no ℓ2 term.
double lassoDualityGap(const LinearModel& problem, const Vector& w);
double lassoDualityGap(const Softmax& problem, const Vector& w);

}  // namespace sarah
