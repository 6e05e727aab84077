// Each loop of m updates starts with v = ∇f(w), and goes on with v ← ∇fᵢ(w) − ∇fᵢ(w_prev) + v.
// In full: resources/methods/sarah.lua

#include "core/methods/common.h"

namespace sarah {

MethodInfo sarahMethod() {
  return {.id = "sarah",
          .name = "SARAH",
          .family = common::kRecursive,
          .summary = "Updates its last estimate with each sample's change of gradient",
          .citation = common::kSarahPaper,
          .parameters = {common::step("0.5/L", 0.01), common::inner(), common::restart(),
                         common::batch()},
          .theory = common::sarahTheory(),
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = common::outerLoops,
          .rule = common::kRecursiveRule};
}

}  // namespace sarah
