#include "core/experiment/measures/inputs.h"

namespace sarah {

MeasureInfo objectiveMeasure() {
  return {.key = "objective",
          .symbol = "F(w)",
          .name = "Objective",
          .logarithmic = false,
          .ofIterate = [](const IterateInput& input) { return input.objective; }};
}

MeasureInfo residualMeasure() {
  return {.key = "residual",
          .symbol = "F(w) − F*",
          .name = "Residual",
          .aboveBaseline = true,
          .axisLabel = [](const ProblemSpec& /*problem*/, bool certified) {
            return certified ? "F(w) − F*" : "F(w) − best found";
          }};
}

}  // namespace sarah
