// tableᵢ = ∇ℓᵢ(w), then a step along v = mean(table) + λw. That is SAGA with θ = n.
// In full: resources/methods/sag.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> sag(EstimatorOptions& options, const Settings& /*settings*/) {
  options.theta = static_cast<double>(options.problem->n());
  return makeTableEstimator(options);
}

}  // namespace

MethodInfo sagMethod() {
  return {.id = "sag",
          .name = "SAG",
          .family = common::kVarianceReduced,
          .summary = "Steps along the mean of the last gradient of every sample",
          .citation = "Le Roux, Schmidt and Bach 2012",
          .parameters = {common::step("0.2/L", 0.002), common::table("zero")},
          .theory = {.limit = "1/(16L)",
                     .source = "SAG's analysis takes η = 1/(16L); larger steps often work",
                     .choice = {{"step", Quantity::parse("1/(16L)")}},
                     .choiceSource = "SAG's analysis"},
          .parts = {"tableᵢ", "mean(table)"},
          .makeEstimator = sag,
          .schedule = common::singleLoop,
          .rule = R"(T_i = ∇\loss_i(w_t), \; v_t = \bar T \ridge{w_t})"};
}

}  // namespace sarah
