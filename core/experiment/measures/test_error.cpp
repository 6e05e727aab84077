#include "core/experiment/measures/inputs.h"
#include "core/problems/problem_spec.h"

namespace sarah {

MeasureInfo testErrorMeasure() {
  return {.key = "test_error",
          .symbol = "Test error",
          .name = "Test error",
          .logarithmic = false,
          .onDemand = true,
          .ofIterate = [](const IterateInput& input) { return input.problem.testError(input.w); },
          .needsTestData = true,
          .axisLabel =
              [](const ProblemSpec& problem, bool /*certified*/) {
                return problem.kind == ProblemKind::Squares ? "Mean squared error"
                                                            : "Share misclassified";
              }};
}

}  // namespace sarah
