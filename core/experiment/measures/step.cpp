#include "core/experiment/measures/inputs.h"

namespace sarah {

MeasureInfo stepMeasure() {
  return {.key = "step",
          .symbol = "η",
          .name = "Step size",
          .ofUpdate = [](const UpdateInput& input) { return input.tally.step; },
          .smoothable = false};
}

}  // namespace sarah
