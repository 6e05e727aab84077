// Each loop of m updates starts with e = ∇ℓ(w₀), and goes on with e = (∇ℓᵢ(w) − ∇ℓᵢ(w₀))/θ +
// ∇ℓ(w₀). The step is along v = e + λw.
// In full: resources/methods/svrg.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> anchored(EstimatorOptions& options, const Settings& settings) {
  options.theta = settings.number("theta");
  return makeAnchoredEstimator(options);
}

Schedule svrg(MethodContext& run) {
  const double step = run.settings.number("step");
  while (true) {
    Schedule loop = common::outerLoop(run, step, /*lastIsCandidate=*/false);
    while (loop.next()) co_yield loop.action();
  }
}

}  // namespace

MethodInfo svrgMethod() {
  return {
      .id = "svrg",
      .name = "SVRG",
      .family = common::kVarianceReduced,
      .summary = "Corrects each sample against a snapshot; θ ≠ 1 is B-SVRG",
      .citation = "Johnson and Zhang 2013",
      .parameters = {common::step("0.2/L", 0.02), common::inner(), common::restart(),
                     common::theta(), common::batch(), common::importance()},
      .theory = {.limit = "1/(4L)",
                 .source = "SVRG's rate αₘ is below 1 only for η < 1/(4L) (SARAH paper, Remark 1)",
                 .choice = {{"step", Quantity::parse("0.1/L")},
                            {"inner", Quantity::parse("50kappa")}},
                 .choiceSource = "the settings that make αₘ = 1/2"},
      .parts = {"∇fᵢ(w₀)", "∇f(w₀)"},
      .makeEstimator = anchored,
      .schedule = svrg,
      .rule = R"(v_t = \weight{∇\loss_\draw(w_t) - ∇\loss_\draw(w_0)} \ridge{(w_t - w_0)} + v_0)"};
}

}  // namespace sarah
