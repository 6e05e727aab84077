// SARAH whose loop also ends after an update with ‖v‖² ≤ γ‖v₀‖². Both norms are squared.
// In full: resources/methods/sarah+.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

Schedule sarahPlus(MethodContext& run) {
  const double step = run.settings.number("step");
  const double gamma = run.settings.number("gamma");
  const Index m = run.settings.count("inner");
  while (true) {
    co_yield fullUpdate(step);
    const double enough = gamma * run.tally.squaredNorm;
    if (run.tally.squaredNorm > enough) co_yield sampledUpdates(m - 1, step, enough);
  }
}

ParameterInfo gamma() {
  return {.key = "gamma",
          .symbol = "γ",
          .help = "The inner loop ends once ‖v‖² ≤ γ‖v₀‖²",
          .standard = Quantity(0.125),
          .valid = {0, 1},
          .zeroAllowed = true,
          .slider = {1e-3, 1}};
}

}  // namespace

MethodInfo sarahPlusMethod() {
  StepTheory theory = common::sarahTheory();
  theory.choice = {{"step", Quantity::parse("0.5/L")}, {"gamma", Quantity(0.125)}};
  theory.choiceSource = "Section 4 of the SARAH paper, with the step of Corollary 3";
  theory.relative = "sarah";
  theory.departure = "ends its loops by a test on v";
  return {.id = "sarah+",
          .name = "SARAH+",
          .family = common::kRecursive,
          .summary = "SARAH that ends its inner loop once ‖v‖² has fallen enough",
          .citation = common::kSarahPaper,
          .parameters = {common::step("0.5/L", 0.01), common::inner("4n"), gamma(), common::batch(),
                         common::importance()},
          .theory = theory,
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = sarahPlus,
          .rule = R"(v_t = \weight{∇f_\draw(w_t) - ∇f_\draw(w_{t-1})} + v_{t-1})"};
}

}  // namespace sarah
