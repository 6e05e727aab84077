// p ← βp + ∇fᵢ(w), then w ← w − ηp, and a proximal step of η/(1 − β).
// In full: resources/methods/momentum.lua

#include "core/estimators/adaptive.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> momentum(EstimatorOptions& options, const Settings& settings) {
  const Problem& problem = *options.problem;
  const double beta = settings.number("beta");
  options.stepRule = [&problem, beta, velocity = Vector::Zero(problem.d()).eval()](
                         Vector& w, const Vector& v, double step) mutable {
    velocity = beta * velocity + v;
    w -= step * velocity;
    // The velocity adds up 1/(1 − β) gradients, and g must weigh as much against them.
    problem.regulariser().prox(w, step / (1 - beta));
  };
  return makeAdaptiveEstimator(options, {.mean = RunningSum{beta, 1}});
}

}  // namespace

MethodInfo momentumMethod() {
  return {.id = "momentum",
          .name = "Momentum",
          .family = common::kStochastic,
          .summary = "SGD that keeps part of its last move (heavy ball)",
          .citation = "Polyak 1964",
          .parameters = {common::step("0.01/L", 0.002),
                         common::fraction("beta", "β", "The share of the velocity that stays", 0.9),
                         common::batch()},
          .theory = {.relative = "sgd", .departure = "keeps a velocity"},
          .makeEstimator = momentum,
          .schedule = common::singleLoop,
          .rule = R"(p_t = βp_{t-1} + ∇f_\draw(w_t))"};
}

}  // namespace sarah
