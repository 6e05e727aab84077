#include "core/analysis/search/tuning.h"

#include <fmt/format.h>

#include "core/analysis/search/parameter_search.h"
#include "core/analysis/search/race.h"
#include "core/analysis/search/settings_space.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// The whole run, with a look at every sixteenth of it for whether it is over already.
Score scoreWholeRun(const Heat& heat, const MethodSpec& method, double passes) {
  constexpr Index kLooks = 16;
  const Index budget = callBudget(passes, heat.problem->n());
  CandidateRun run(heat, method);
  if (!run.begin()) return {heat.startObjective, 0};
  for (Index look = 1; look <= kLooks; ++look) {
    run.advanceTo(budget / kLooks * look);
    if (look > 1) run.checkSolved();
  }
  run.scoreAt(budget);
  return run.score();
}

/// Of the settings that have run to the end, the best but `rank`, or else the last.
MethodSpec rankedAt(const Race& race, std::size_t rank) {
  std::vector<Try> tries = race.tries();
  std::erase_if(tries, [](const Try& one) { return one.share < 1 || one.diverged(); });
  if (rank == 0 || tries.empty()) return race.leader();
  std::ranges::stable_sort(tries, {}, &Try::score);
  return tries[std::min(rank, tries.size() - 1)].method;
}

/// Takes the tries up to `tries` with neighbours of the leader, two at a time. A move that wins is
/// tried again first, and once none does, the moves get shorter. The good settings lie along a
/// bumpy ridge, so after the shortest moves it is the turn of the runners-up.
void refine(Race& race, SettingsSpace& space, Index tries) {
  constexpr double kFirstRatio = 1.5;
  constexpr double kLeastRatio = 1.03;
  constexpr std::size_t kLastRank = 100;
  std::vector<Move> moves = space.moves();
  double ratio = kFirstRatio;
  for (std::size_t rank = 0; rank < kLastRank && space.taken() < tries;) {
    const MethodSpec centre = rankedAt(race, rank);
    std::vector<MethodSpec> pair;
    std::vector<Index> places;
    for (Index k = 0; k < std::ssize(moves) && pair.size() < 2 && space.taken() < tries; ++k) {
      MethodSpec next = space.moved(centre, moves[k], ratio);
      if (!space.take(next)) continue;
      pair.push_back(std::move(next));
      places.push_back(k);
    }
    if (pair.empty() && ratio > kLeastRatio) {
      ratio = std::sqrt(ratio);
    } else if (pair.empty()) {
      // Far down the ranks the moves are long again, for settings that are all alike nearby.
      ratio = ++rank < kLastRank / 2 ? ratio : kFirstRatio + 0.05 * static_cast<double>(rank);
    } else if (race.challenge(pair)) {
      const auto won = moves.begin() + places[race.leader() == pair[0] ? 0 : 1];
      std::rotate(moves.begin(), won, won + 1);
      rank = 0;
    }
  }
}

std::vector<std::string> warningsOf(const TuningRecord& record, const Constants& constants) {
  if (std::ranges::all_of(record.tries, &Try::diverged)) return {"Every try diverged."};
  std::vector<std::string> warnings;
  const Settings best(record.best, constants);
  for (const std::string& key : record.keys) {
    Span tried;
    for (const Try& one : record.tries) tried.include(Settings(one.method, constants).number(key));
    const std::string& symbol = methodInfo(record.best).findParameter(key)->symbol;
    const double value = best.number(key);
    if (key == "inner" && value == 1 && !record.best.script) {
      warnings.emplace_back("With m = 1 every update takes a full gradient, so this is just GD.");
    } else if (tried.length() > 0 && (value == tried.low || value == tried.high)) {
      const bool isLeast = value == tried.low;
      warnings.push_back(
          fmt::format("The winner has the {} {} that was tried, so a {} one may be better still.",
                      isLeast ? "smallest" : "largest", symbol, isLeast ? "smaller" : "larger"));
    }
  }
  return warnings;
}

}  // namespace

double workPerPass(const Problem& problem) {
  return static_cast<double>(problem.passCost() + 30 * problem.n());
}

Index triesFor(const Problem& problem, double passes) {
  constexpr double kTriflingWork = 5e5;
  return passes * workPerPass(problem) <= kTriflingWork ? 5 * kUsualTries : kUsualTries;
}

Score scoreOf(const Problem& problem, const Trial& trial, double enough, const Monitor& monitor) {
  Heat heat(problem, trial, monitor);
  heat.enough = enough;
  return scoreWholeRun(heat, trial.method, trial.passes);
}

std::vector<std::string> tunableKeys(const MethodSpec& method) {
  std::vector<std::string> keys = numericKeys(method);
  std::erase_if(keys, [&](const std::string& key) {
    return !methodInfo(method).scripted && key != "step" && key != "inner";
  });
  return keys;
}

TuningRecord searchSettings(const Problem& problem, const TuningRequest& request,
                            const Optimum& optimum, Monitor& monitor) {
  constexpr Index kTriesPerRound = 24;
  constexpr double kMostWorkOfAWholeRun = 1e7;
  constexpr double kSlownessOfAScript = 20;
  const Trial& trial = request.trial;
  TuningRecord record{trial.method, tunableKeys(trial.method)};
  std::erase_if(record.keys, [&](const std::string& key) { return request.locked.contains(key); });
  if (record.keys.empty()) return record;

  SettingsSpace space(trial.method, record.keys, problem.constants());
  Trial own = trial;
  space.take(own.method);
  const double enough =
      optimum.certified ? optimum.value + 8 * optimum.precisionFloor() : -kInfinity;
  const double work = trial.passes * workPerPass(problem) *
                      (methodInfo(trial.method).scripted ? kSlownessOfAScript : 1);
  Race race(problem, own, optimum, enough, monitor,
            {request.furtherSeeds, work > kMostWorkOfAWholeRun});
  // A search of more tries begins as one of fewer does, and so never ends worse.
  for (Index round = 0; round * kTriesPerRound < request.tries; ++round) {
    const Index until = std::min(request.tries, (round + 1) * kTriesPerRound);
    race.enterGrid({space.takeLine(round, (until - space.taken() + 1) / 3)});
    refine(race, space, until);
    monitor.report(static_cast<double>(until) / static_cast<double>(request.tries));
  }
  record.best = race.winner();
  record.tries = race.tries();
  record.warnings = warningsOf(record, problem.constants());
  return record;
}

MethodSpec tuneMethod(const Problem& problem, const Trial& trial, const Optimum& optimum,
                      Monitor& monitor) {
  return searchSettings(problem, {.trial = trial, .tries = triesFor(problem, trial.passes)},
                        optimum, monitor)
      .best;
}

}  // namespace sarah
