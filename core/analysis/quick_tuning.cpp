#include "core/analysis/quick_tuning.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <vector>

#include <limits>
#include "core/analysis/tuning.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::array kLoopFactors{0.18, 0.4, 0.9};

/// A candidate's run. One whose loss climbs well above its start is out: it may still end lowest,
/// but makes a poor first picture.
class CalmRun {
 public:
  CalmRun(const Problem& problem, const MethodSpec& method, const Vector& start, double ceiling,
          std::uint32_t seed)
      : run_(problem, method, start, seed), ceiling_(ceiling) {}

  /// The worse of two late losses, so that a run that swings does not win by a lucky moment.
  double scoreAfter(double passes, const Monitor& monitor) {
    if (run_.tally().updates == 0) advance(std::min(0.5, passes / 2), monitor);
    const double earlier = advance(0.85 * passes, monitor);
    return std::max(earlier, advance(passes, monitor));
  }

 private:
  /// Returns the loss there, or infinity once the run is out.
  double advance(double passes, const Monitor& monitor) {
    const Index calls = callBudget(passes, run_.problem().n());
    while (isCalm_ && run_.tally().calls < calls && !run_.ended()) {
      if (run_.next().full) {
        takeFullStep();
      } else {
        const Index cost = std::min(run_.next().count, calls) * run_.estimator().sampledCost();
        run_.advanceTo(std::min({calls, run_.tally().calls + cost, nextLook_}), monitor);
        if (run_.tally().calls >= nextLook_) lookIntoFirstLoop();
      }
      monitor.check();
    }
    return isCalm_ ? checkedLoss() : kInfinity;
  }

  /// A long first loop can climb and come down again before it ends.
  void lookIntoFirstLoop() {
    checkedLoss();
    const Index n = run_.problem().n();
    nextLook_ = run_.tally().calls < 2 * n ? run_.tally().calls + n / 3 + 1 : kNever;
  }

  /// Drift mostly peaks at the end of a loop. A loss costs a pass, so it is taken only if the full
  /// gradient there, which is free, is still large.
  void takeFullStep() {
    constexpr double kSmallShare = 3e-3;
    run_.step();
    const double norm = run_.tally().squaredNorm;
    if (run_.tally().updates == 1) {
      firstNorm_ = norm;
      nextLook_ = run_.tally().calls + run_.problem().n() / 4 + 1;
    } else if (!(norm < kSmallShare * firstNorm_)) {
      checkedLoss();
    }
  }

  double checkedLoss() {
    const double loss = run_.problem().objective(run_.iterate());
    isCalm_ = loss <= ceiling_;
    // Runs that differ by rounding alone keep the order of the round before.
    return isCalm_ ? roundedToDigits(loss, 13) : kInfinity;
  }

  static constexpr Index kNever = std::numeric_limits<Index>::max();

  Run run_;
  Index nextLook_ = kNever;
  double ceiling_;
  double firstNorm_ = 0;
  bool isCalm_ = true;
};

struct Entrant {
  MethodSpec method;
  /// Its place among the candidates, whose steps rise.
  Index place = 0;
  std::unique_ptr<CalmRun> run;
  double score = kInfinity;
};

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
    scale(all[k], "inner", kLoopFactors.at(thirds));
  }
  return all;
}

/// `field` is sorted by score. Long steps start slowly and end well, so the longest one of each
/// loop length that is still in the race goes on too.
void keepBest(std::vector<Entrant>& field, std::size_t count, bool hasLoop) {
  std::array<Index, kLoopFactors.size()> boldest{-1, -1, -1};
  for (const Entrant& entrant : field) {
    Index& place = boldest.at(entrant.place % kLoopFactors.size());
    if (hasLoop && entrant.score < kInfinity) place = std::max(place, entrant.place);
  }
  std::stable_partition(field.begin() + 1, field.end(), [&](const Entrant& entrant) {
    return std::ranges::count(boldest, entrant.place) > 0;
  });
  field.resize(count);
}

}  // namespace

MethodSpec tuneQuickly(const Problem& problem, const Trial& trial, const Monitor& monitor) {
  // For one candidate.
  constexpr double kMostWork = 2.5e8;
  constexpr double kTrifle = 5e6;
  constexpr double kFewestPasses = 10;
  const double passWork = workPerPass(problem);
  const double passes = std::min(trial.passes, std::max(kMostWork / passWork, kFewestPasses));
  const Vector start = resolveStart(problem, trial.start, trial.seed);
  const double startObjective = problem.objective(start);
  const double ceiling = startObjective + std::abs(startObjective) / 3;
  std::vector<Entrant> field;
  for (MethodSpec& method : candidatesAround(trial.method, problem.constants()))
    field.push_back({std::move(method), std::ssize(field)});
  // Runs of a huge model start again in each round, rather than all wait in memory.
  const bool keepsRuns = problem.d() < 100'000;
  const bool hasLoop = methodInfo(trial.method).findParameter("inner") != nullptr;
  for (const auto& [share, survivors] :
       {std::pair(0.08, 8U), std::pair(0.25, 4U), std::pair(1.0, 1U)}) {
    const double reach = std::max(share * passes, std::min(passes, 3.0));
    parallelFor(std::ssize(field), [&](Index k) {
      Entrant& entrant = field[k];
      if (!entrant.run)
        entrant.run =
            std::make_unique<CalmRun>(problem, entrant.method, start, ceiling, trial.seed);
      entrant.score = entrant.run->scoreAfter(reach, monitor);
      if (!keepsRuns) entrant.run.reset();
    });
    std::ranges::stable_sort(field, {}, &Entrant::score);
    if (passes * passWork > kTrifle) keepBest(field, survivors, hasLoop);
  }
  return field[0].score < startObjective ? field[0].method : trial.method;
}

}  // namespace sarah
