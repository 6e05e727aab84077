#include "core/analysis/theory/theorems.h"

#include <numeric>

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/seed_runs.h"

namespace sarah {

bool TheoremInfo::speaksOf(const std::string& methodId) const {
  return methodId == example.id || std::ranges::count(otherMethods, methodId) > 0;
}

std::vector<std::string> TheoremInfo::methodIds() const {
  std::vector<std::string> ids = otherMethods;
  ids.insert(ids.begin(), example.id);
  return ids;
}

const TheoremInfo& theoremInfo(Theorem theorem) {
  return *std::ranges::find(allTheorems(), theorem, &TheoremInfo::theorem);
}

std::vector<Theorem> theoremsByName() {
  std::vector<Theorem> sorted;
  for (const TheoremInfo& info : allTheorems()) sorted.push_back(info.theorem);
  std::ranges::sort(sorted, {}, [](Theorem theorem) { return theoremInfo(theorem).name; });
  return sorted;
}

std::vector<Assumption> assumptionsOf(const TheoremInfo& theorem, const ProblemFacts& facts,
                                      const Trial& trial) {
  if (!theorem.speaksOf(trial.method.id)) return {wrongMethod(theorem, trial.method)};
  Checklist checklist(facts, trial);
  theorem.assume(checklist);
  // Every theorem assumes it, and it is worth a line only where it fails.
  if (checklist.settings().has("importance") && checklist.settings().flag("importance")) {
    checklist.add({.text = "Every sample is equally likely (here: importance sampling)",
                   .parameters = {"importance"},
                   .remedy = Remedy{.text = "Turn importance sampling off",
                                    .parameters = {{"importance", false}}}});
  }
  return checklist.take();
}

std::vector<Assumption> assumptionsOf(Theorem theorem, const Problem& problem,
                                      const MethodSpec& method, const Optimum& optimum) {
  return assumptionsOf(theoremInfo(theorem), factsOf(problem, &optimum), unlimitedTrial(method));
}

TheoremCheck checkTheorem(Theorem theorem, const Problem& problem, const Trial& trial, Index seeds,
                          const Optimum& optimum, Monitor& monitor) {
  std::vector<std::uint32_t> consecutive(seeds);
  std::iota(consecutive.begin(), consecutive.end(), trial.seed);
  return checkTheorem(theoremInfo(theorem), problem, trial, std::move(consecutive), optimum,
                      monitor);
}

TheoremCheck checkTheorem(const TheoremInfo& theorem, const Problem& problem, const Trial& trial,
                          std::vector<std::uint32_t> seeds, const Optimum& optimum,
                          Monitor& monitor) {
  TheoremCheck check{.assumptions = assumptionsOf(theorem, factsOf(problem, &optimum), trial)};
  const auto stopsRuns = [](const Assumption& assumption) {
    return !assumption.holds && assumption.neededToMeasure;
  };
  if (std::ranges::any_of(check.assumptions, stopsRuns)) return check;

  SeedRuns runs(problem, trial, std::move(seeds), optimum, monitor);
  theorem.compare(runs, check);
  check.seeds = runs.count();
  check.diverged = runs.diverged();
  if (check.diverged > 0) {
    // The mean of the survivors is not the mean that a theorem speaks of.
    check.assumptions.push_back({fmt::format("Every seed stays finite (here: {} of {} diverged)",
                                             check.diverged, check.seeds)});
  }
  if (!allHold(check.assumptions)) {
    check.bound.clear();
    check.boundError.clear();
    check.guides.clear();
  }
  return check;
}

}  // namespace sarah
