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
          .pseudocode = common::sarahCode(),
          .theory = common::sarahTheory(),
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = common::outerLoops};
}

}  // namespace sarah
