#include "core/experiment/measures/inputs.h"

namespace sarah {

MeasureInfo estimateMeasure() {
  return {.key = "estimate_norm2",
          .symbol = "‖vₜ‖²",
          .name = "Gradient estimate",
          .ofUpdate = [](const UpdateInput& input) { return input.tally.squaredNorm; },
          .hasRange = true};
}

}  // namespace sarah
