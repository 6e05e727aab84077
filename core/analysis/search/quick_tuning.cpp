#include "core/analysis/search/quick_tuning.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/analysis/search/tuning.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::array kQuickLoopFactors{0.18, 0.4, 0.9};

/// A round of the search: how much of the budget the runs have had, and how many go on.
struct Round {
  double shareOfBudget;
  std::size_t survivors;
};
constexpr std::array kRounds{Round{0.08, 8}, Round{0.25, 4}, Round{1, 1}};

struct Entrant {
  CandidateRun run;
  /// Its place among the candidates, whose steps rise.
  Index place = 0;
  double score = kInfinity;
};

/// The worse of two late losses, so that a run that swings does not win by a lucky moment.
double lateLoss(CandidateRun& run, double passes, Index n) {
  if (run.calls() == 0) run.scoreAt(callBudget(std::min(0.5, passes / 2), n));
  const double earlier = run.scoreAt(callBudget(0.85 * passes, n));
  const double worse = std::max(earlier, run.scoreAt(callBudget(passes, n)));
  // Runs that differ by rounding alone keep the order of the round before.
  return run.isOut() ? kInfinity : roundedToDigits(worse, 13);
}

/// Eight steps for each of three loop lengths; without a loop, steps that lie three times as close.
std::vector<MethodSpec> candidatesAround(const MethodSpec& centre, const Constants& constants) {
  const MethodInfo& method = methodInfo(centre);
  const auto scale = [&](MethodSpec& spec, const std::string& key, double factor) {
    const ParameterInfo* parameter = method.findParameter(key);
    if (parameter == nullptr) return;
    const auto value = std::get<Quantity>(effectiveValue(centre, *parameter, constants));
    spec.parameters[key] = value.withFactor(roundedToDigits(value.factor() * factor, 2));
  };
  const bool hasLoop = method.findParameter("inner") != nullptr;
  std::vector<MethodSpec> all(kQuickCandidates, centre);
  for (int k = 0; k < kQuickCandidates; ++k) {
    const auto [doublings, thirds] = std::div(k, 3);
    // L is a worst case, and real data often bears steps many times as long.
    scale(all[k], "step", std::exp2(hasLoop ? doublings - 2 : 0.5 * k - 3));
    scale(all[k], "inner", kQuickLoopFactors.at(thirds));
  }
  return all;
}

/// `field` is sorted by score. Long steps start slowly and end well, so the longest one of each
/// loop length that is still in the race goes on too.
void keepBest(std::vector<Entrant>& field, std::size_t count, bool hasLoop) {
  std::array<Index, kQuickLoopFactors.size()> boldest{-1, -1, -1};
  for (const Entrant& entrant : field) {
    Index& place = boldest.at(entrant.place % kQuickLoopFactors.size());
    if (hasLoop && entrant.score < kInfinity) place = std::max(place, entrant.place);
  }
  std::stable_partition(field.begin() + 1, field.end(), [&](const Entrant& entrant) {
    return std::ranges::count(boldest, entrant.place) > 0;
  });
  field.erase(field.begin() + static_cast<Index>(count), field.end());
}

}  // namespace

MethodSpec tuneQuickly(const Problem& problem, const Trial& trial, const Monitor& monitor) {
  // For one candidate.
  constexpr double kMostWork = 2.5e8;
  constexpr double kTrifle = 5e6;
  constexpr double kFewestPasses = 10;
  const double passWork = workPerPass(problem);
  const double passes = std::min(trial.passes, std::max(kMostWork / passWork, kFewestPasses));
  const Heat heat(problem, trial, monitor);
  std::vector<Entrant> field;
  for (MethodSpec& method : candidatesAround(trial.method, problem.constants()))
    field.push_back({{heat, std::move(method)}, std::ssize(field)});
  const bool hasLoop = methodInfo(trial.method).findParameter("inner") != nullptr;
  for (const Round& round : kRounds) {
    const double reach = std::max(round.shareOfBudget * passes, std::min(passes, 3.0));
    parallelFor(std::ssize(field), [&](Index k) {
      field[k].score = lateLoss(field[k].run, reach, problem.n());
      field[k].run.rest();
    });
    std::ranges::stable_sort(field, {}, &Entrant::score);
    if (passes * passWork > kTrifle) keepBest(field, round.survivors, hasLoop);
  }
  return field[0].score < heat.startObjective ? field[0].run.method() : trial.method;
}

}  // namespace sarah
