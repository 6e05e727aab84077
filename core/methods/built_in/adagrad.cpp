// SGD with the step η/(√(Σ v²) + 10⁻⁸) for each coordinate, where the sum includes this v.
// In full: resources/methods/adagrad.lua

#include "core/estimators/adaptive.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> adagrad(EstimatorOptions& options, const Settings& /*settings*/) {
  const Problem& problem = *options.problem;
  options.stepRule = [&problem, squares = Vector::Zero(problem.d()).eval(), steps = Vector()](
                         Vector& w, const Vector& v, double step) mutable {
    squares += v.cwiseAbs2();
    steps = step / (squares.array().sqrt() + 1e-8);
    w -= steps.cwiseProduct(v);
    problem.regulariser().prox(w, steps);
  };
  return makeAdaptiveEstimator(options, {.squares = RunningSum{1, 1}});
}

}  // namespace

MethodInfo adagradMethod() {
  return {.id = "adagrad",
          .name = "AdaGrad",
          .family = common::kStochastic,
          .summary = "Each coordinate's step shrinks with its past gradients",
          .citation = "Duchi, Hazan and Singer 2011",
          .parameters = {common::step("0.5", 0), common::batch()},
          .theory = {.relative = "sgd", .departure = "scales each coordinate's step"},
          .makeEstimator = adagrad,
          .schedule = common::singleLoop,
          .rule = R"(v_t = ∇f_\draw(w_t), \; s_t = s_{t-1} + v_t^2)"};
}

}  // namespace sarah
