// e = (∇ℓᵢ(w) − tableᵢ)/θ + mean(table), then tableᵢ = ∇ℓᵢ(w). The step is along v = e + λw.
// In full: resources/methods/saga.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> saga(EstimatorOptions& options, const Settings& settings) {
  options.theta = settings.number("theta");
  return makeTableEstimator(options);
}

}  // namespace

MethodInfo sagaMethod() {
  return {.id = "saga",
          .name = "SAGA",
          .family = common::kVarianceReduced,
          .summary = "Corrects each sample against a table; θ ≠ 1 is B-SAGA",
          .citation = "Defazio, Bach and Lacoste-Julien 2014",
          .parameters = {common::step("0.3/L", 0.02), common::theta(), common::table("start"),
                         common::importance()},
          .theory = {.limit = "1/(3L)",
                     .source = "SAGA's analysis, for θ = 1, takes η = 1/(3L)",
                     .choice = {{"step", Quantity::parse("0.2/L")}},
                     .choiceSource = "the experiments of Driggs, Liang and Schönlieb"},
          .parts = {"tableᵢ", "mean(table)"},
          .makeEstimator = saga,
          .schedule = common::singleLoop,
          .rule = R"(v_t = \weight{∇\loss_i(w_t) - T_i} + \bar T \ridge{w_t})"};
}

}  // namespace sarah
