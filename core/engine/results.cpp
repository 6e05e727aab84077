#include "core/engine/results.h"

#include "core/problems/problem.h"

namespace sarah {

Baseline Results::baseline() const {
  if (optimum && optimum->certified) return {optimum->value, true, optimum->precisionFloor()};
  Optimum best;
  best.value = optimum ? optimum->value : kInfinity;
  for (const Trace& trace : traces) {
    if (trace.outcome.status == RunStatus::Diverged) continue;
    best.value = std::min(best.value, trace.bestObjective);
  }
  if (!std::isfinite(best.value)) return {};
  return {best.value, false, best.precisionFloor()};
}

std::vector<std::string> Results::troubles() const {
  const std::vector<std::string> names = legendNames(experiment);
  std::vector<std::string> sentences;
  for (std::size_t k = 0; k < traces.size(); ++k) {
    const std::string& trouble = traces[k].outcome.trouble;
    if (!trouble.empty() && !experiment.methods[k].hidden) {
      sentences.push_back(names[k] + " " + trouble);
    }
  }
  return sentences;
}

std::optional<Surface> Results::surface() const {
  if (!problem || start.size() != 2) return std::nullopt;
  const auto affordable =
      static_cast<Index>(std::sqrt(1e8 / static_cast<double>(problem->passCost())));
  const auto height = [shared = problem](Point at) {
    return shared->objective(Eigen::Vector2d(at.x, at.y));
  };
  return Surface{height, std::clamp<Index>(affordable, 41, 161)};
}

}  // namespace sarah
