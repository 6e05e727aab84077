#include "core/analysis/theory/guarantees.h"

#include <cmath>

#include "core/analysis/theory/checklist.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

std::vector<Theorem> convergenceTheorems(const std::string& methodId) {
  std::vector<Theorem> found;
  for (const TheoremInfo& info : allTheorems()) {
    if (info.claim == Claim::Convergence && info.speaksOf(methodId)) found.push_back(info.theorem);
  }
  return found;
}

/// What one theorem has to say about the step.
struct StepVerdict {
  const TheoremInfo* theorem = nullptr;
  /// The steps that its conditions on the step allow. Empty if there are none, or L is unknown.
  Span steps;
  /// The first failed assumption that no step would mend.
  std::string obstacle;
};

StepVerdict judgeStep(const TheoremInfo& theorem, const ProblemFacts& facts, const Trial& trial) {
  StepVerdict verdict{&theorem};
  Span steps{0, kInfinity};
  for (const Assumption& assumption : assumptionsOf(theorem, facts, trial)) {
    if (assumption.stepRange) {
      steps = {std::max(steps.low, assumption.stepRange->steps.low),
               std::min(steps.high, assumption.stepRange->steps.high)};
    }
    const bool mendable = assumption.stepRange && !steps.empty();
    if (!assumption.holds && !mendable && verdict.obstacle.empty())
      verdict.obstacle = assumption.text;
  }
  if (std::isfinite(steps.high)) verdict.steps = steps;
  return verdict;
}

std::string stepsText(const Span& steps, double smoothness) {
  const std::string high = fmt::format("{:.3g}/L", steps.high * smoothness);
  return steps.low > 0 ? fmt::format("steps from {:.3g}/L to {}", steps.low * smoothness, high)
                       : "steps up to " + high;
}

}  // namespace

std::vector<Theorem> coveringTheorems(const ProblemFacts& facts, const Trial& trial) {
  std::vector<Theorem> covering = convergenceTheorems(trial.method.id);
  std::erase_if(covering, [&](Theorem theorem) {
    return !allHold(assumptionsOf(theoremInfo(theorem), facts, trial));
  });
  return covering;
}

std::vector<Theorem> candidateTheorems(const std::string& methodId) {
  std::vector<Theorem> found = convergenceTheorems(methodId);
  if (found.empty() && methodId != kScriptId)
    found = convergenceTheorems(methodInfo(methodId).theory.relative);
  if (found.empty()) return {Theorem::Sarah4};
  if (!theoremInfo(found[0]).speaksOf(methodId)) found.resize(1);
  return found;
}

Theorem firstTheoremFor(const std::string& methodId) {
  // Of SARAH's many results, this one holds with the settings that people start from.
  if (theoremInfo(Theorem::Sarah1b).speaksOf(methodId)) return Theorem::Sarah1b;
  for (const TheoremInfo& info : allTheorems()) {
    if (info.speaksOf(methodId)) return info.theorem;
  }
  return candidateTheorems(methodId)[0];
}

std::vector<Assumption> obstacles(Theorem theorem, const ProblemFacts& facts, const Trial& trial,
                                  const std::vector<std::string>& free) {
  std::vector<Assumption> failed = assumptionsOf(theoremInfo(theorem), facts, trial);
  std::erase_if(failed, [&](const Assumption& assumption) {
    return assumption.holds ||
           std::ranges::find_first_of(assumption.parameters, free) != assumption.parameters.end();
  });
  return failed;
}

StepGuarantee stepGuarantee(const ProblemFacts& facts, const Trial& trial) {
  if (trial.method.script)
    return {.explanation = "No theorem here speaks of a script of your own."};
  std::vector<StepVerdict> verdicts;
  try {
    for (const Theorem theorem : candidateTheorems(trial.method.id))
      verdicts.push_back(judgeStep(theoremInfo(theorem), facts, trial));
  } catch (const InputError&) {
    // Settings that cannot run are reported by the run.
    return {};
  }
  std::ranges::stable_sort(verdicts, std::greater(),
                           [](const StepVerdict& verdict) { return verdict.steps.high; });
  const StepVerdict& boldest = verdicts.front();
  const auto best = std::ranges::find(verdicts, "", &StepVerdict::obstacle);
  if (best == verdicts.end()) {
    return {.explanation = fmt::format(
                "No theorem here promises convergence with these settings. “{}” assumes: {}.",
                boldest.theorem->name, boldest.obstacle)};
  }
  const double smoothness = facts.constants.smoothness.value_or(kNaN);
  StepGuarantee guarantee{
      best->steps.high,
      fmt::format("The green zone is what is proven: “{}” covers {}. Larger steps often work.",
                  best->theorem->name, stepsText(best->steps, smoothness)),
      best->steps};
  if (!boldest.obstacle.empty()) {
    guarantee.explanation +=
        fmt::format(" “{}” would cover {}, but it assumes: {}.", boldest.theorem->name,
                    stepsText(boldest.steps, smoothness), boldest.obstacle);
  }
  return guarantee;
}

std::optional<std::string> exceededStepLimit(const ProblemFacts& facts, const MethodSpec& method) {
  const auto failsByProblem = [](const Assumption& assumption) {
    return !assumption.holds && assumption.parameters.empty();
  };
  std::optional<std::string> text;
  double highest = 0;
  for (const TheoremInfo& theorem : allTheorems()) {
    const std::vector<Assumption> assumptions =
        assumptionsOf(theorem, facts, unlimitedTrial(method));
    if (std::ranges::any_of(assumptions, failsByProblem)) continue;
    for (const Assumption& assumption : assumptions) {
      const std::optional<StepRange>& range = assumption.stepRange;
      if (assumption.holds || !range || range->limit.empty() || range->steps.high <= highest)
        continue;
      highest = range->steps.high;
      text = fmt::format("{}, the limit in “{}”", range->limit, theorem.name);
    }
  }
  return text;
}

}  // namespace sarah
