#pragma once

#include <algorithm>
#include <cmath>

#include "core/support/vector.h"

namespace sarah {

inline double softThreshold(double value, double threshold) {
  return std::copysign(std::max(std::abs(value) - threshold, 0.0), value) + 0.0;
}

/// The terms of F beside the data: (λ/2)‖w‖² + g(w).
struct Regulariser {
  double l2 = 0;
  double l1 = 0;
  /// Constrains w ≥ 0 and ‖w‖ ≤ 1.
  bool nonNegativeBall = false;

  bool hasProx() const { return l1 > 0 || nonNegativeBall; }
  double value(const Vector& w) const;
  /// w ← prox of step·g at w.
  void prox(Vector& w, double step) const;
  /// The same, with a step for each coordinate.
  void prox(Vector& w, const Vector& steps) const;
};

}  // namespace sarah
