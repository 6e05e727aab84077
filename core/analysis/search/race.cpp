#include "core/analysis/search/race.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "core/methods/run.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

/// Runs are compared at marks, which count sixteenths of the budget.
constexpr Index kLastMark = 16;
/// From the second of these on, a run must be on course to win.
constexpr std::array<Index, 5> kCheckpoints{2, 4, 6, 8, 12};
/// Any further seeds are run only by those that get to the end.
constexpr std::size_t kRacingSeeds = 3;

/// Takes the run to a mark, and looks at each one after `passed` for whether it is over already.
Score scoreAtMark(CandidateRun& run, double passes, Index passed, Index mark) {
  const auto callsAt = [&](Index at) {
    return callBudget(passes * static_cast<double>(at) / kLastMark, run.rows());
  };
  try {
    for (Index look = passed + 1; look < mark; ++look) {
      run.advanceTo(callsAt(look));
      run.checkSolved();
    }
    run.scoreAt(callsAt(mark));
    return run.score();
  } catch (const InputError&) {
    // A script may refuse a value that nobody asked it to take.
    return {kInfinity, 0};
  }
}

/// Infinite if any of them is.
Score medianScore(std::vector<Score> scores) {
  std::ranges::sort(scores);
  return scores.back().first == kInfinity ? scores.back() : scores[scores.size() / 2];
}

}  // namespace

struct Race::Runner {
  MethodSpec method;
  /// One for each seed that races, while it runs.
  std::vector<CandidateRun> runs;
  /// Where each of its seeds has got to.
  std::vector<Score> scores;
  /// The median F at each mark that it has passed; infinite once it has diverged.
  std::map<Index, double> objectives;
  /// The median so far, and in the end that of all seeds.
  Score score;
  /// The median of the seeds that race.
  Score raced;

  /// What a challenger is held to: the seeds that race may be bad ones for all settings.
  Score bar() const { return std::max(score, raced); }
  double latest() const { return score.first; }
  bool isOut() const { return score.first == kInfinity; }
};

Race::Race(const Problem& problem, const Trial& trial, const Optimum& optimum, double enough,
           const Monitor& monitor, const RaceRules& rules)
    : heats_{Heat(problem, trial, monitor)},
      passes_(trial.passes),
      lowest_(optimum.value),
      certified_(optimum.certified),
      dropsEarly_(rules.dropsEarly) {
  for (Trial other = trial; const std::uint32_t seed : rules.furtherSeeds) {
    other.seed = seed;
    heats_.emplace_back(problem, other, monitor);
  }
  for (Heat& heat : heats_) heat.enough = enough;
  const Field own = lineUp({trial.method});
  leader_ = own[0];
  // Only here does a refusal reach the caller, since it is about the method and not about a guess.
  leader_->runs[0].begin();
  for (const Index mark : std::span(kCheckpoints).first(dropsEarly_ ? kCheckpoints.size() : 0))
    advance(*leader_, mark);
  advance(*leader_, kLastMark);
  leader_->runs.clear();
  runFurtherSeeds(own);
}

Race::~Race() = default;

const MethodSpec& Race::leader() const {
  return leader_->method;
}

const MethodSpec& Race::winner() const {
  return leader();
}

std::vector<Try> Race::tries() const {
  std::vector<Try> all;
  all.reserve(entered_.size());
  for (const auto& runner : entered_) {
    const auto mark = static_cast<double>(runner->objectives.rbegin()->first);
    all.push_back({runner->method, runner->score, mark / kLastMark});
  }
  return all;
}

Race::Field Race::lineUp(const std::vector<MethodSpec>& candidates) {
  Field field;
  for (const MethodSpec& method : candidates) {
    if (std::ranges::any_of(entered_, [&](const auto& other) { return other->method == method; }))
      continue;
    entered_.push_back(std::make_shared<Runner>(Runner{method}));
    for (const Heat& heat : std::span(heats_).first(std::min(heats_.size(), kRacingSeeds)))
      entered_.back()->runs.emplace_back(heat, method);
    field.push_back(entered_.back());
  }
  return field;
}

void Race::advance(Runner& runner, Index mark) const {
  const Index passed = runner.objectives.empty() ? 0 : runner.objectives.rbegin()->first;
  // Once one setting has solved the problem, it is the speed that counts.
  const bool looksOften = !dropsEarly_ || leader_->latest() <= heats_[0].enough;
  runner.scores.resize(runner.runs.size());
  parallelFor(std::ssize(runner.runs), [&](Index k) {
    runner.scores[k] = scoreAtMark(runner.runs[k], passes_, looksOften ? passed : mark, mark);
  });
  runner.score = runner.raced = medianScore(runner.scores);
  runner.objectives[mark] = runner.latest();
}

double Race::gain(double objective) const {
  // Without F*, the minimum is taken to lie a little below the best value so far.
  const double least = std::min(lowest_, leader_->latest());
  const double floor = certified_ ? lowest_ : least - 0.01 * (heats_[0].startObjective - least);
  return std::log((heats_[0].startObjective - floor) / std::max(objective - floor, 1e-300));
}

bool Race::isOnCourse(const Runner& runner, Index earlier, Index mark) const {
  // SARAH with a long step climbs first, and then falls faster and faster.
  constexpr double kMostSpeedingUp = 1.6;
  // A noisy run may seem to stand still between two marks.
  constexpr double kUnseenShareOfGain = 0.4;
  // Within a loop or two, nothing can be told of a run. Nor can it of a climb that the leader made.
  constexpr double kFewestPasses = 5;
  const double leaderThen = leader_->objectives.at(mark);
  if (passes_ * static_cast<double>(mark) / kLastMark < kFewestPasses ||
      (leaderThen > heats_[0].startObjective && runner.latest() <= leaderThen))
    return true;
  const Score bar = leader_->bar();
  const double needed = gain(bar.first);
  if (!(needed > 0) || runner.latest() <= heats_[0].enough) return true;
  const auto calls = static_cast<double>(bar.second);
  const double leadersShare =
      bar.first <= heats_[0].enough
          ? calls / static_cast<double>(callBudget(passes_, heats_[0].problem->n()))
          : 1;
  const double marksLeft = leadersShare * kLastMark - static_cast<double>(mark);
  const double now = gain(runner.latest());
  const double pace =
      (now - gain(runner.objectives.at(earlier))) / static_cast<double>(mark - earlier);
  return marksLeft > 0 &&
         now + marksLeft * std::max(kMostSpeedingUp * pace, kUnseenShareOfGain * now / kLastMark) >=
             needed;
}

void Race::runWhileOnCourse(Runner& runner) const {
  bool goesOn = true;
  for (std::size_t k = 0; dropsEarly_ && goesOn && k < kCheckpoints.size(); ++k) {
    advance(runner, kCheckpoints.at(k));
    goesOn = !runner.isOut() &&
             (k == 0 || isOnCourse(runner, kCheckpoints.at(k - 1), kCheckpoints.at(k)));
  }
  if (goesOn) advance(runner, kLastMark);
  runner.runs.clear();
}

void Race::runFurtherSeeds(const Field& field) const {
  for (const auto& runner : field) {
    if (runner->isOut()) continue;
    const Index raced = std::ssize(runner->scores);
    const bool looksOften = !dropsEarly_ || runner->latest() <= heats_[0].enough;
    runner->scores.resize(heats_.size());
    parallelFor(std::ssize(heats_) - raced, [&](Index k) {
      CandidateRun run(heats_[raced + k], runner->method);
      runner->scores[raced + k] = scoreAtMark(run, passes_, looksOften ? 0 : kLastMark, kLastMark);
    });
    runner->score = medianScore(runner->scores);
  }
}

void Race::enterGrid(const std::vector<std::vector<MethodSpec>>& groups) {
  // The best step lies just under those that fail, which they do early. So the long steps go
  // first, and the short ones then have a good leader to be dropped against.
  for (const std::vector<MethodSpec>& group : groups) {
    const Index abreast = dropsEarly_ ? 2 : std::ssize(group);
    for (Index end = std::ssize(group); end > 0; end -= abreast)
      challenge({group.begin() + std::max<Index>(end - abreast, 0), group.begin() + end});
  }
}

bool Race::challenge(const std::vector<MethodSpec>& candidates) {
  // A few seeds can mislead, but hardly by this much.
  constexpr double kLeastShareOfGain = 0.7;
  Field field = lineUp(candidates);
  parallelFor(std::ssize(field), [&](Index k) { runWhileOnCourse(*field[k]); });
  const double needed = kLeastShareOfGain * gain(leader_->bar().first);
  std::erase_if(field, [&](const auto& runner) {
    return runner->isOut() || !runner->objectives.contains(kLastMark) ||
           (dropsEarly_ && needed > 0 && gain(runner->latest()) < needed);
  });
  runFurtherSeeds(field);
  const auto best = std::ranges::min_element(field, {}, &Runner::score);
  if (best == field.end() || (*best)->score >= leader_->score) return false;
  leader_ = *best;
  return true;
}

}  // namespace sarah
