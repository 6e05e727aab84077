// s ← βs + (1 − β)v² with v = ∇fᵢ(w), and the step η/(√s + 10⁻⁸) for each coordinate.
// In full: resources/methods/rmsprop.lua

#include "core/estimators/adaptive.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> rmsprop(EstimatorOptions& options, const Settings& settings) {
  const Problem& problem = *options.problem;
  const double beta = settings.number("beta");
  options.stepRule = [&problem, beta, squares = Vector::Zero(problem.d()).eval(), steps = Vector()](
                         Vector& w, const Vector& v, double step) mutable {
    squares = beta * squares + (1 - beta) * v.cwiseAbs2();
    steps = step / (squares.array().sqrt() + 1e-8);
    w -= steps.cwiseProduct(v);
    problem.regulariser().prox(w, steps);
  };
  return makeAdaptiveEstimator(options, {.squares = RunningSum{beta, 1 - beta}});
}

}  // namespace

MethodInfo rmspropMethod() {
  return {.id = "rmsprop",
          .name = "RMSProp",
          .family = common::kStochastic,
          .summary = "AdaGrad that forgets old gradients",
          .citation = "Tieleman and Hinton 2012",
          .parameters = {common::step("0.01", 0),
                         common::fraction("beta", "β", "Memory of the mean square", 0.99),
                         common::batch()},
          .theory = {.relative = "sgd", .departure = "scales each coordinate's step"},
          .makeEstimator = rmsprop,
          .schedule = common::singleLoop,
          .rule = R"(v_t = ∇f_\draw(w_t), \; s_t = βs_{t-1} + (1 - β)v_t^2)"};
}

}  // namespace sarah
