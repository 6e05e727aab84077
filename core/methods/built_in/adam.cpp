// p and s are running means of v = ∇fᵢ(w) and v², each divided by 1 − βᵗ for its start at zero.
// Then w ← prox(w − ηp/(√s + 10⁻⁸)).
// In full: resources/methods/adam.lua

#include "core/estimators/adaptive.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

class AdamRule {
 public:
  AdamRule(const Problem& problem, const Settings& settings)
      : regulariser_(problem.regulariser()),
        beta1_(settings.number("beta1")),
        beta2_(settings.number("beta2")),
        mean_(Vector::Zero(problem.d())),
        squares_(mean_) {}

  void operator()(Vector& w, const Vector& v, double step) {
    mean_ = beta1_ * mean_ + (1 - beta1_) * v;
    squares_ = beta2_ * squares_ + (1 - beta2_) * v.cwiseAbs2();
    beta1Power_ *= beta1_;
    beta2Power_ *= beta2_;
    steps_ = step / ((squares_.array() / (1 - beta2Power_)).sqrt() + 1e-8);
    w -= steps_.cwiseProduct(mean_) / (1 - beta1Power_);
    regulariser_.prox(w, steps_);
  }

 private:
  Regulariser regulariser_;
  double beta1_;
  double beta2_;
  double beta1Power_ = 1;
  double beta2Power_ = 1;
  Vector mean_;
  Vector squares_;
  Vector steps_;
};

std::unique_ptr<Estimator> adam(EstimatorOptions& options, const Settings& settings) {
  options.stepRule = AdamRule(*options.problem, settings);
  const double beta1 = settings.number("beta1");
  const double beta2 = settings.number("beta2");
  return makeAdaptiveEstimator(options,
                               {RunningSum{beta1, 1 - beta1}, RunningSum{beta2, 1 - beta2}, true});
}

}  // namespace

MethodInfo adamMethod() {
  return {.id = "adam",
          .name = "Adam",
          .family = common::kStochastic,
          .summary = "Momentum and RMSProp together, corrected for their start at zero",
          .citation = "Kingma and Ba 2015",
          .parameters = {common::step("0.01", 0),
                         common::fraction("beta1", "β₁", "Memory of the mean", 0.9),
                         common::fraction("beta2", "β₂", "Memory of the mean square", 0.999),
                         common::batch()},
          .theory = {.relative = "sgd",
                     .departure = "keeps a velocity and scales each coordinate's step"},
          .makeEstimator = adam,
          .schedule = common::singleLoop,
          .rule = R"(p_t = β_1 p_{t-1} + (1 - β_1)∇f_\draw(w_t))"};
}

}  // namespace sarah
