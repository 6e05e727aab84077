// With q = 1 − 1/n and ψ = ∇ℓᵢ(w) − q∇ℓᵢ(w_prev): e ← ψ − tableᵢ + mean(table) + qe, then tableᵢ =
// ψ. The step is along v = e + λw.
// In full: resources/methods/sarge.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> sarge(EstimatorOptions& options, const Settings& /*settings*/) {
  return makeSargeEstimator(options);
}

double limitFactor(Index n) {
  return 1 / std::sqrt(3 * static_cast<double>(n + 13));
}

}  // namespace

MethodInfo sargeMethod() {
  return {
      .id = "sarge",
      .name = "SARGE",
      .family = common::kVarianceReduced,
      .summary = "SARAH's recursion with SAGA's table, and no full gradients",
      .citation = common::kBiasedPaper,
      .parameters = {common::step("0.2/L", 0.01), common::table("zero")},
      .theory = {.limit = "1/(4L)",
                 .limitFactor = limitFactor,
                 .source = "Corollary 30 of the SARGE paper takes η = 1/(4L√(3(n + 13))) for "
                           "nonconvex F; far larger steps often work",
                 .choice = {{"step", Quantity::parse("0.2/L")}},
                 .choiceSource = "the experiments of Driggs, Liang and Schönlieb"},
      .parts = {"(q∇fᵢ(wₜ₋₁) + tableᵢ)", "mean(table) + qvₜ₋₁"},
      .makeEstimator = sarge,
      .schedule = common::singleLoop,
      .rule = R"(e_t = ∇\loss_i(w_t) - T_i + \bar T + (1 - \frac1n)(e_{t-1} - ∇\loss_i(w_{t-1})))"};
}

}  // namespace sarah
