#pragma once

#include "core/estimators/estimator.h"
#include "core/methods/schedule.h"
#include "core/methods/settings.h"

namespace sarah {

/// How far a run has come.
struct Tally {
  Index calls = 0;
  Index updates = 0;
  Index snapshots = 0;
  /// The number of updates between the last two snapshots.
  Index loopLength = 0;
  /// The last update's step size, ‖v‖² and kind.
  double step = kNaN;
  double squaredNorm = kNaN;
  bool full = false;
};

/// What a method's outer loop works with.
struct MethodContext {
  const Problem& problem;
  const Settings& settings;
  Estimator& estimator;
  /// The stream for restart points and loop lengths; samples have their own.
  Random& random;
  const Tally& tally;
};

}  // namespace sarah
