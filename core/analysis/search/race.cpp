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

}  // namespace

struct Race::Runner {
  CandidateRun run;
  /// F at each mark that it has passed; infinite once it has diverged.
  std::map<Index, double> objectives;
  /// Of its run so far, and in the end of all its seeds.
  Score score;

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
  leader_->run.begin();
  advance(*leader_, kLastMark);
  leader_->run.retire();
  runFurtherSeeds(own);
}

Race::~Race() = default;

const MethodSpec& Race::leader() const {
  return leader_->run.method();
}

const MethodSpec& Race::winner() const {
  return leader();
}

std::vector<Try> Race::tries() const {
  std::vector<Try> all;
  all.reserve(entered_.size());
  for (const auto& runner : entered_) {
    const auto mark = static_cast<double>(runner->objectives.rbegin()->first);
    all.push_back({runner->run.method(), runner->score, mark / kLastMark});
  }
  return all;
}

Race::Field Race::lineUp(const std::vector<MethodSpec>& candidates) {
  Field field;
  for (const MethodSpec& method : candidates) {
    if (std::ranges::any_of(entered_,
                            [&](const auto& other) { return other->run.method() == method; }))
      continue;
    entered_.push_back(std::make_shared<Runner>(Runner{{heats_[0], method}}));
    field.push_back(entered_.back());
  }
  return field;
}

void Race::advance(Runner& runner, Index mark) const {
  const Index passed = runner.objectives.empty() ? 0 : runner.objectives.rbegin()->first;
  // Once one setting has solved the problem, it is the speed that counts.
  const bool looksOften = !dropsEarly_ || leader_->latest() <= heats_[0].enough;
  runner.score = scoreAtMark(runner.run, passes_, looksOften ? passed : mark, mark);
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
  const double needed = gain(leader_->latest());
  if (!(needed > 0) || runner.latest() <= heats_[0].enough) return true;
  const auto calls = static_cast<double>(leader_->score.second);
  const double leadersShare =
      leader_->latest() <= heats_[0].enough
          ? calls / static_cast<double>(callBudget(passes_, runner.run.rows()))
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
  runner.run.retire();
}

void Race::runFurtherSeeds(const Field& field) const {
  const Index seeds = std::ssize(heats_);
  std::vector<Score> scores(field.size() * heats_.size());
  parallelFor(std::ssize(scores), [&](Index k) {
    const Runner& runner = *field[k / seeds];
    CandidateRun run(heats_[k % seeds], runner.run.method());
    const bool looksOften = !dropsEarly_ || runner.latest() <= heats_[0].enough;
    scores[k] = k % seeds == 0 || runner.isOut()
                    ? runner.score
                    : scoreAtMark(run, passes_, looksOften ? 0 : kLastMark, kLastMark);
  });
  for (Index k = 0; k < std::ssize(field); ++k) {
    const std::span own = std::span(scores).subspan(k * seeds, seeds);
    std::ranges::sort(own);
    field[k]->score = own.back().first == kInfinity ? own.back() : own[seeds / 2];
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
  // One seed can mislead, but hardly by this much.
  constexpr double kLeastShareOfGain = 0.7;
  Field field = lineUp(candidates);
  parallelFor(std::ssize(field), [&](Index k) { runWhileOnCourse(*field[k]); });
  const double needed = kLeastShareOfGain * gain(leader_->latest());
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
