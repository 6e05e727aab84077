#include "core/session/results.h"

#include <cmath>

namespace sarah {

Baseline Results::baseline() const {
  if (optimum && optimum->certified) return {optimum->value, true, optimum->precisionFloor()};
  Optimum best;
  best.value = optimum ? optimum->value : kInfinity;
  const auto include = [&](const Trace& trace) {
    if (trace.outcome.status != RunStatus::Diverged)
      best.value = std::min(best.value, trace.bestObjective);
  };
  std::ranges::for_each(traces, include);
  std::ranges::for_each(sweep, include);
  for (const std::optional<SeedSummary>& summary : seeds) {
    if (summary) include(summary->mean);
  }
  for (const std::shared_ptr<const Results>& pin : pinned) {
    if (pin && pin->experiment.problem == experiment.problem)
      std::ranges::for_each(pin->traces, include);
  }
  for (const MapCell& cell : map) best.value = std::min(best.value, cell.objective);
  if (!std::isfinite(best.value)) return {};
  return {best.value, false, best.precisionFloor()};
}

const Trace* Results::standInFor(std::size_t method) const {
  const Trace& trace = traces[method];
  const bool lacking = trace.outcome.status == RunStatus::Refused ||
                       (trace.samples.size() <= 1 && trace.outcome.status != RunStatus::Diverged);
  return lacking && method < lastGood.size() ? lastGood[method].get() : nullptr;
}

std::vector<std::string> Results::troubles() const {
  const std::vector<std::string> names = legendNames(experiment);
  std::vector<std::string> sentences;
  for (std::size_t k = 0; k < traces.size(); ++k) {
    const std::string& trouble = traces[k].outcome.trouble;
    if (experiment.methods[k].hidden) continue;
    if (k < seeds.size() && seeds[k] && seeds[k]->diverged > 0) {
      sentences.push_back(fmt::format("{} diverged with {} of {} seeds, which its curves leave out",
                                      names[k], seeds[k]->diverged, seeds[k]->seeds));
    }
    if (k < seedFaults.size() && !seedFaults[k].empty() &&
        traces[k].outcome.status != RunStatus::Refused)
      sentences.push_back(names[k] + " " + seedFaults[k]);
    if (!trouble.empty()) {
      sentences.push_back(
          names[k] + " " +
          (standInFor(k) != nullptr ? "fails. Its last good run is dimmed" : trouble));
    }
  }
  for (const std::shared_ptr<const Results>& pin : pinned) {
    if (pin && pin->failure) sentences.push_back("A pin cannot run: " + pin->failure->message);
    for (const std::string& trouble : pin ? pin->troubles() : std::vector<std::string>())
      sentences.push_back("The pinned " + trouble);
  }
  return sentences;
}

const Trace& Results::shownTrace(std::size_t method, bool median) const {
  if (method >= seeds.size() || !seeds[method]) return traces[method];
  return median ? seeds[method]->median : seeds[method]->mean;
}

std::optional<Surface> Results::surface() const {
  if (!problem || (start.size() != 2 && !plane)) return std::nullopt;
  return sliceOf(problem, plane);
}

std::string columnName(Measure measure, const Baseline& baseline) {
  const MeasureInfo& info = measureInfo(measure);
  return info.aboveBaseline && !baseline.certified ? "above_best_found" : info.key;
}

}  // namespace sarah
