#include "core/experiment/measures/inputs.h"
#include "core/problems/problem_spec.h"

namespace sarah {

MeasureInfo gradientMeasure() {
  return {
      .key = "gradient_norm2",
      .symbol = "‖∇f‖²",
      .name = "Gradient",
      .onDemand = true,
      .ofIterate = [](const IterateInput& input) { return input.problem.stationarity(input.w); },
      .axisLabel =
          [](const ProblemSpec& problem, bool /*certified*/) {
            const bool proximal = problem.l1.factor() > 0 || problem.kind == ProblemKind::NnPca;
            return proximal ? "‖gradient mapping‖²" : "‖∇F‖²";
          }};
}

}  // namespace sarah
