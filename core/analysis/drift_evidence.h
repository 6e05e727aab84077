#pragma once

#include "core/support/index.h"

namespace sarah {

/// A moment at which F stood above its start and was rising, while ‖v‖² had fallen since the last
/// full gradient and was far below the true ‖∇f‖².
struct Drift {
  Index calls = 0;
  double estimateNorm2 = 0;
  double gradientNorm2 = 0;
};

}  // namespace sarah
