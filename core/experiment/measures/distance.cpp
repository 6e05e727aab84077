#include "core/experiment/measures/inputs.h"

namespace sarah {
namespace {

double squaredDistance(const IterateInput& input) {
  return input.optimum != nullptr ? (input.w - toVector(input.optimum->w)).squaredNorm() : kNaN;
}

}  // namespace

MeasureInfo distanceMeasure() {
  return {.key = "distance2",
          .symbol = "‖w − w*‖²",
          .name = "Distance to the optimum",
          .onDemand = true,
          .ofIterate = squaredDistance,
          .needsOptimum = true,
          .axisLabel = [](const ProblemSpec& /*problem*/, bool certified) {
            return certified ? "‖w − w*‖²" : "‖w − best found‖²";
          }};
}

}  // namespace sarah
