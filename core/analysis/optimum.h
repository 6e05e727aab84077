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
/// The same beside runs of this many passes. On a large non-convex problem it only searches for a
/// low value, and that gets a budget in proportion to theirs.
Optimum findOptimum(const Problem& problem, double passes, Monitor& monitor);
/// The steps of that search, or 0 for a problem that needs none. Equal numbers give equal optima.
Index searchSteps(const Problem& problem, double passes);

}  // namespace sarah
