#include "core/analysis/theory/divergence.h"

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/guarantees.h"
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

bool DivergenceTest::endedDiverged(double objective, const Problem& problem,
                                   const MethodSpec& method) const {
  return endedFarAbove(objective) &&
         (!std::isfinite(objective) ||
          coveringTheorems(factsOf(problem, nullptr), unlimitedTrial(method)).empty());
}

std::string likelyCause(const Problem& problem, const MethodSpec& spec, double lastStep,
                        bool drifted) {
  if (dynamic_cast<const Quadratics*>(&problem) != nullptr && !problem.isConvex()) {
    return "F has no minimum: it curves downwards in some direction";
  }
  const ProblemFacts facts = factsOf(problem, nullptr);
  const Settings settings(spec, facts.constants);
  const ParameterInfo* parameter = methodInfo(spec).findParameter("step");
  constexpr const char* kScriptsCause =
      "the script has a mistake, or its steps are too large; a check against a method tells which";
  if (parameter == nullptr && spec.script) return kScriptsCause;
  if (parameter == nullptr)
    return "its steps are probably too large; no theorem here covers this run";
  const std::string step =
      std::get<Quantity>(effectiveValue(spec, *parameter, facts.constants)).text();
  if (spec.script && (lastStep < 0 || lastStep > settings.number("step")))
    return fmt::format("its last step had η = {:.3g}; no theorem here covers this run", lastStep);
  if (spec.script) return kScriptsCause;
  if (lastStep < 0) return "the automatic step turned negative, where F curves downwards";
  if (lastStep > settings.number("step")) {
    return fmt::format("the automatic step grew to {:.3g}; raise the {} or add l2", lastStep,
                       settings.has("stabiliser") ? "stabiliser" : "damping");
  }
  if (const auto covering = coveringTheorems(facts, unlimitedTrial(spec)); !covering.empty()) {
    return fmt::format("{}“{}” covers these settings, but bounds only a mean, not each iterate",
                       drifted ? "its estimate drifted away from the true gradient; " : "",
                       theoremInfo(covering[0]).name);
  }
  if (drifted) return "its estimate drifted away from the true gradient; a smaller step helps";
  const std::string bias = settings.has("theta") && settings.number("theta") != 1
                               ? fmt::format("with θ = {:.3g}, ", settings.number("theta"))
                               : "";
  // GD's theorem stops at 1/L, but it is only beyond 2/L that the loss can rise.
  if (spec.id == "gd" && lastStep * facts.constants.smoothness.value_or(0) > 2)
    return fmt::format("η = {} is above 2/L, where an update can overshoot by more than it gains",
                       step);
  if (const std::optional<std::string> limit = exceededStepLimit(facts, spec))
    return fmt::format("{}η = {} is above {}", bias, step, *limit);
  return fmt::format("{}η = {} is probably too large; no theorem here covers this run", bias, step);
}

}  // namespace sarah
