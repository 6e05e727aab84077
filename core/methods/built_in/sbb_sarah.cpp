// SARAH whose later loops take η = 1/(m(|q| + δ)), with q = ⟨Δw, Δ∇f⟩/‖Δw‖² between the last two
// snapshots.
// In full: resources/methods/sbb-sarah.lua

#include "core/methods/common.h"
#include "core/methods/secant.h"

namespace sarah {
namespace {

Schedule sbbSarah(MethodContext& run) {
  const auto m = static_cast<double>(run.settings.count("inner"));
  const double stabiliser = run.settings.number("stabiliser");
  double step = run.settings.number("step");
  Secant secant;
  while (true) {
    const std::optional<double> curvature = secant.curvatureAtSnapshot(run.estimator);
    if (curvature && std::abs(*curvature) + stabiliser > 0) {
      step = 1 / (m * (std::abs(*curvature) + stabiliser));
    }
    for (Schedule loop = common::outerLoop(run, step); loop.next();) co_yield loop.action();
  }
}

ParameterInfo stabiliser() {
  return {.key = "stabiliser",
          .symbol = "δ",
          .help = "The stabiliser, added to the curvature: no step exceeds 1/(mδ)",
          .standard = Quantity::parse("L/n"),
          .standardWithoutL = 0.05,
          .valid = {0, 1e100},
          .zeroAllowed = true,
          .slider = {0.01, 100}};
}

}  // namespace

MethodInfo sbbSarahMethod() {
  return {.id = "sbb-sarah",
          .name = "SBB-SARAH",
          .family = common::kAutomaticSteps,
          .summary = "Stabilised BB steps, which stay bounded without strong convexity",
          .citation = std::string(common::kAdaptivePaper) + ", equation 15",
          .parameters = {common::step("0.5/L", 0.01), common::inner(), stabiliser(),
                         common::restart(), common::batch()},
          .theory = {.limit = "1/L",
                     .source = "SARAH's limit; η is only the first loop's step",
                     .relative = "sarah",
                     .departure = "sets its own steps"},
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = sbbSarah,
          .rule = common::kRecursiveRule};
}

}  // namespace sarah
