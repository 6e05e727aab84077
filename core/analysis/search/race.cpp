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
constexpr Index kFirstMark = 2;
constexpr Index kQuarterMark = 4;
constexpr Index kHalfMark = 8;
constexpr Index kLateMark = 12;
constexpr Index kLastMark = 16;

/// To stay in, a challenger must have gained this share of the leader's digits by the mark, or be
/// on course to win.
struct Checkpoint {
  Index mark;
  double shareOfLeadersGain;
};
constexpr std::array kCheckpoints{Checkpoint{kQuarterMark, 0.6}, Checkpoint{kHalfMark, 0.8},
                                  Checkpoint{kLateMark, 0.9}};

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
  /// Its place in its group.
  Index place = 0;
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
  for (const Checkpoint& checkpoint : kCheckpoints) advance(*leader_, checkpoint.mark);
  advance(*leader_, kLastMark);
  runFurtherSeeds(own);
}

Race::~Race() = default;

const MethodSpec& Race::leader() const {
  return leader_->run.method();
}

const MethodSpec& Race::winner() const {
  return entered_[0]->score < leader_->score ? entered_[0]->run.method() : leader();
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
    entered_.push_back(std::make_shared<Runner>(Runner{{heats_[0], method}, std::ssize(field)}));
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
  mark == kLastMark ? runner.run.retire() : runner.run.rest();
}

void Race::advance(Field& field, Index mark) const {
  parallelFor(std::ssize(field), [&](Index k) { advance(*field[k], mark); });
  std::erase_if(field, [](const auto& runner) { return runner->isOut(); });
  std::ranges::stable_sort(field, {}, &Runner::score);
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

double Race::gain(const Runner& runner, Index mark) const {
  // Without F*, the minimum is taken to lie a little below the best value so far.
  const double least = std::min(lowest_, leader_->latest());
  const double floor = certified_ ? lowest_ : least - 0.01 * (heats_[0].startObjective - least);
  return std::log((heats_[0].startObjective - floor) /
                  std::max(runner.objectives.at(mark) - floor, 1e-300));
}

void Race::keepPromising(Field& group, Index mark, std::size_t count) const {
  if (group.size() <= count) return;
  // Long steps start slowly and end well, so those just above the best one come next.
  const Index best = group[0]->place;
  const auto others =
      std::stable_partition(group.begin() + 1, group.end(), [&](const auto& runner) {
        // Above its start, a run must be on its way down.
        const bool falling =
            mark == kFirstMark ||
            runner->latest() - lowest_ < (runner->objectives.at(kFirstMark) - lowest_) / 2;
        return runner->place > best && (runner->latest() < heats_[0].startObjective || falling);
      });
  std::ranges::sort(group.begin() + 1, others, {}, &Runner::place);
  group.resize(count);
}

void Race::finish(Field& field) const {
  advance(field, kLastMark);
  // One seed can mislead, but hardly by this much.
  constexpr double kLeastShareOfGain = 0.7;
  const double needed = kLeastShareOfGain * gain(*leader_, kLastMark);
  if (dropsEarly_ && needed > 0)
    std::erase_if(field, [&](const auto& runner) { return gain(*runner, kLastMark) < needed; });
  runFurtherSeeds(field);
  std::erase_if(field, [](const auto& runner) { return runner->isOut(); });
  std::ranges::stable_sort(field, {}, &Runner::score);
}

void Race::enterGrid(const std::vector<std::vector<MethodSpec>>& groups) {
  constexpr std::size_t kKeptAtFirstMark = 4;
  constexpr std::size_t kKeptAtQuarter = 3;
  constexpr std::size_t kFinalists = 3;
  Field field;
  // Short loops lead early, so at first each length races by itself.
  for (const std::vector<MethodSpec>& candidates : groups) {
    Field group = lineUp(candidates);
    if (dropsEarly_) {
      advance(group, kFirstMark);
      keepPromising(group, kFirstMark, kKeptAtFirstMark);
      advance(group, kQuarterMark);
      keepPromising(group, kQuarterMark, kKeptAtQuarter);
    }
    field.insert(field.end(), group.begin(), group.end());
  }
  if (dropsEarly_) {
    advance(field, kHalfMark);
    field.resize(std::min(field.size(), kFinalists));
    advance(field, kLateMark);
  }
  finish(field);
  // One that has outlasted a race has improved steadily, and so is the better place to search, even
  // if it ends a little behind.
  if (!field.empty() && (dropsEarly_ || field[0]->score < leader_->score)) leader_ = field[0];
  for (const auto& runner : entered_) runner->run.retire();
}

bool Race::challenge(const std::vector<MethodSpec>& candidates) {
  const Field all = lineUp(candidates);
  Field field = all;
  Index earlier = kFirstMark;
  if (dropsEarly_) advance(field, earlier);
  for (const Checkpoint& checkpoint :
       std::span(kCheckpoints).first(dropsEarly_ ? kCheckpoints.size() : 0)) {
    const Index mark = checkpoint.mark;
    advance(field, mark);
    const double needed = checkpoint.shareOfLeadersGain * gain(*leader_, mark);
    std::erase_if(field, [&](const auto& runner) {
      const double now = gain(*runner, mark);
      const double pace = (now - gain(*runner, earlier)) / static_cast<double>(mark - earlier);
      return needed > 0 && now < needed &&
             now + pace * static_cast<double>(kLastMark - mark) <= gain(*leader_, kLastMark);
    });
    earlier = mark;
  }
  finish(field);
  for (const auto& runner : all) runner->run.retire();
  if (field.empty() || field[0]->score >= leader_->score) return false;
  leader_ = field[0];
  return true;
}

}  // namespace sarah
