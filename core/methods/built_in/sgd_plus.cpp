// SGD with the step η/(k + 1), where k counts the whole passes so far.
// In full: resources/methods/sgd+.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

Schedule sgdPlus(MethodContext& run) {
  const double step = run.settings.number("step");
  const Index n = run.problem.n();
  const Index cost = run.estimator.sampledCost();
  while (true) {
    const Index pass = run.tally.calls / n + 1;
    const Index updatesLeftInPass = (pass * n - run.tally.calls + cost - 1) / cost;
    co_yield sampledUpdates(updatesLeftInPass, step / static_cast<double>(pass));
  }
}

}  // namespace

MethodInfo sgdPlusMethod() {
  StepTheory theory = common::componentTheory();
  theory.relative = "sgd";
  theory.departure = "shrinks its step";
  return {.id = "sgd+",
          .name = "SGD+",
          .family = common::kStochastic,
          .summary = "SGD whose step falls as 1/k with the pass k",
          .citation = common::kSarahPaper,
          .parameters = {common::step("0.5/L", 0.05), common::batch()},
          .theory = theory,
          .makeEstimator = common::plain,
          .schedule = sgdPlus,
          .rule = R"(v_t = ∇f_\draw(w_t))"};
}

}  // namespace sarah
