#pragma once

#include <string>
#include <vector>

#include "core/support/index.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

struct Optimum {
  /// F*, or the best value found when not certified.
  double value = kNaN;
  std::vector<double> w;
  /// A minimiser exists, and `value` is within `gap` of the minimum.
  bool certified = false;
  double gap = kInfinity;
  /// How the gap is known, or why there is none.
  std::string basis;

  /// Residuals below this are rounding, or the optimum's own error.
  double precisionFloor() const;
};

/// Solves the problem with a deterministic method, far more accurately than the runs do.
Optimum findOptimum(const Problem& problem, Monitor& monitor);

}  // namespace sarah
