// SARAH whose later loops take η = 1/(damping·q), with q = ⟨Δw, Δ∇f⟩/‖Δw‖² between the last two
// snapshots. If F is strongly convex, q is kept within [μ, L].
// In full: resources/methods/bb-sarah.lua

#include "core/methods/common.h"
#include "core/methods/secant.h"

namespace sarah {
namespace {

Schedule bbSarah(MethodContext& run) {
  const Constants& constants = run.problem.constants();
  const double damping = run.settings.number("damping");
  double step = run.settings.number("step");
  Secant secant;
  while (true) {
    double curvature = secant.curvatureAtSnapshot(run.estimator).value_or(0);
    // Without strong convexity q stays raw, so that its failure can be shown.
    if (curvature != 0 && constants.convexity && constants.smoothness) {
      curvature = std::min(std::max(curvature, *constants.convexity), *constants.smoothness);
    }
    if (curvature != 0) step = 1 / (damping * curvature);
    for (Schedule loop = common::outerLoop(run, step); loop.next();) co_yield loop.action();
  }
}

}  // namespace

MethodInfo bbSarahMethod() {
  return {.id = "bb-sarah",
          .name = "BB-SARAH",
          .family = common::kAutomaticSteps,
          .summary = "SARAH that sets its step from the last two snapshots (also called B2S)",
          .citation = std::string(common::kLooplessPaper) + "; " + common::kAdaptivePaper,
          .parameters = {common::step("0.5/L", 0.01), common::inner(), common::damping(),
                         common::restart(), common::batch()},
          .theory = {.limit = "1/L",
                     .source = "SARAH's limit; η is only the first loop's step",
                     .choice = {{"damping", Quantity::parse("kappa")}},
                     .choiceSource = "the damping that keeps every step at or below 1/L",
                     .relative = "sarah",
                     .departure = "sets its own steps"},
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = bbSarah,
          .rule = common::kRecursiveRule};
}

}  // namespace sarah
