#include "core/analysis/divergence.h"

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/problems/quadratics.h"
#include "core/support/errors.h"

namespace sarah {

DivergenceTest::DivergenceTest(double startObjective) : startObjective_(startObjective) {}

bool DivergenceTest::exploded(double squaredNorm) {
  if (std::isnan(firstNorm_)) firstNorm_ = squaredNorm;
  // The first value may itself have blown up, if many updates came before it.
  const double ceiling = std::min(1e20 * std::max(firstNorm_, 1.0), 1e250);
  return !std::isfinite(squaredNorm) || squaredNorm > ceiling;
}

bool DivergenceTest::endedFarAbove(double objective) const {
  return !std::isfinite(objective) ||
         objective > startObjective_ + 100 * std::max(std::abs(startObjective_), 1.0);
}

std::string likelyCause(const Problem& problem, const MethodSpec& spec, double lastStep) {
  if (dynamic_cast<const Quadratics*>(&problem) != nullptr && !problem.isConvex()) {
    return "F has no minimum: it curves downwards in some direction";
  }
  const MethodInfo& method = methodInfo(spec.id);
  const Constants& constants = problem.constants();
  const auto step =
      std::get<Quantity>(effectiveValue(spec, *method.findParameter("step"), constants));
  const double given = step.resolve(constants);
  const double limit = stepLimit(method, constants).value_or(kInfinity);
  if (given > limit) {
    const std::string shown = method.theory.limitFactor == nullptr
                                  ? method.theory.limit
                                  : fmt::format("the theory's {:.2g}", limit);
    return fmt::format("η = {} is above {}", step.text(), shown);
  }
  if (lastStep < 0) return "the automatic step turned negative, where F curves downwards";
  if (lastStep > given) {
    return fmt::format("the automatic step grew to {:.3g}; raise the damping or add l2", lastStep);
  }
  if (const Settings settings(spec, constants);
      settings.has("theta") && settings.number("theta") != 1) {
    return fmt::format("θ = {:.3g} biases the estimate too much for η = {}",
                       settings.number("theta"), step.text());
  }
  return fmt::format("η = {} is probably too large for these settings", step.text());
}

}  // namespace sarah
