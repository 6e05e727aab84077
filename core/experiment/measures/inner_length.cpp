#include "core/experiment/measures/inputs.h"

namespace sarah {
namespace {

double finishedLoopLength(const UpdateInput& input) {
  const Index length = input.tally.loopLength;
  return input.snapshot && length > 0 ? static_cast<double>(length) : kNaN;
}

}  // namespace

MeasureInfo innerLengthMeasure() {
  return {.key = "inner_length",
          .symbol = "m",
          .name = "Inner-loop length",
          .ofUpdate = finishedLoopLength,
          .smoothable = false,
          .whenEmpty = "No method has finished an inner loop"};
}

}  // namespace sarah
