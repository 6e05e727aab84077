#pragma once

#include "core/support/index.h"

namespace sarah {

/// A moment at which F stood above its start and the steps pointed uphill, although ‖v‖² had
/// fallen since the last full gradient.
struct Drift {
  Index calls = 0;
  /// ‖v‖² at that full gradient, over ‖v‖² now.
  double estimateFall = 1;
};

}  // namespace sarah
