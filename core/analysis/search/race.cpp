#include "core/analysis/search/race.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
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

}  // namespace

struct Race::Runner {
  CandidateRun run;
  /// Its place in its group.
  Index place = 0;
  /// F at each mark that it has passed; infinite once it has diverged.
  std::map<Index, double> objectives;

  double latest() const { return score().first; }
  const Score& score() const { return run.score(); }
};

Race::Race(const Problem& problem, const Trial& trial, const Optimum& optimum, double enough,
           const Monitor& monitor)
    : heat_(problem, trial, monitor),
      passes_(trial.passes),
      lowest_(optimum.value),
      certified_(optimum.certified),
      own_(std::make_shared<Runner>(Runner{{heat_, trial.method}})),
      leader_(own_) {
  heat_.enough = enough;
  for (const Checkpoint& checkpoint : kCheckpoints) advance(*leader_, checkpoint.mark);
  advance(*leader_, kLastMark);
}

Race::~Race() = default;

const MethodSpec& Race::leader() const {
  return leader_->run.method();
}

const MethodSpec& Race::winner() const {
  return own_->score() < leader_->score() ? own_->run.method() : leader();
}

Race::Field Race::lineUp(const std::vector<MethodSpec>& candidates) {
  Field field;
  for (const MethodSpec& method : candidates) {
    if (std::ranges::count(seen_, method) > 0) continue;
    seen_.push_back(method);
    field.push_back(std::make_shared<Runner>(Runner{{heat_, method}, std::ssize(field)}));
  }
  return field;
}

void Race::advance(Runner& runner, Index mark) const {
  const double passes = passes_ * static_cast<double>(mark) / kLastMark;
  runner.objectives[mark] = runner.run.scoreAt(callBudget(passes, heat_.problem->n()));
  mark == kLastMark ? runner.run.retire() : runner.run.rest();
}

void Race::advance(Field& field, Index mark) const {
  parallelFor(std::ssize(field), [&](Index k) { advance(*field[k], mark); });
  std::erase_if(field, [](const auto& runner) { return runner->run.isOut(); });
  std::ranges::stable_sort(field, {}, &Runner::score);
}

double Race::gain(const Runner& runner, Index mark) const {
  // Without F*, the minimum is taken to lie a little below the best value so far.
  const double least = std::min(lowest_, leader_->latest());
  const double floor = certified_ ? lowest_ : least - 0.01 * (heat_.startObjective - least);
  return std::log((heat_.startObjective - floor) /
                  std::max(runner.objectives.at(mark) - floor, 1e-300));
}

Race::Field Race::firstHeat(const Field& group) const {
  // The heat widens from the middle until it has the best step, one below it and three above.
  Index low = std::max<Index>(std::ssize(group) / 2 - 2, 0);
  Index high = low;
  Field heat;
  for (Index best = low + 1;;) {
    const Index from = std::clamp<Index>(best - 1, 0, low);
    const Index to = std::clamp<Index>(best + 4, high, std::ssize(group));
    Field joining(group.begin() + from, group.begin() + low);
    joining.insert(joining.end(), group.begin() + high, group.begin() + to);
    if (joining.empty()) return heat;
    advance(joining, kFirstMark);
    heat.insert(heat.end(), joining.begin(), joining.end());
    std::ranges::stable_sort(heat, {}, &Runner::score);
    low = from;
    high = to;
    best = heat.empty() ? low : heat[0]->place;
  }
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
        return runner->place > best && (runner->latest() < heat_.startObjective || falling);
      });
  std::ranges::sort(group.begin() + 1, others, {}, &Runner::place);
  group.resize(count);
}

bool Race::finish(Field field) {
  advance(field, kLastMark);
  if (field.empty() || field[0]->score() >= leader_->score()) return false;
  leader_ = field[0];
  return true;
}

void Race::enterGrid(const std::vector<std::vector<MethodSpec>>& groups) {
  constexpr std::size_t kKeptAtFirstMark = 4;
  constexpr std::size_t kKeptAtQuarter = 3;
  constexpr std::size_t kFinalists = 3;
  Field field;
  // Short loops lead early, so at first each length races by itself.
  for (const std::vector<MethodSpec>& candidates : groups) {
    Field group = firstHeat(lineUp(candidates));
    keepPromising(group, kFirstMark, kKeptAtFirstMark);
    advance(group, kQuarterMark);
    keepPromising(group, kQuarterMark, kKeptAtQuarter);
    field.insert(field.end(), group.begin(), group.end());
  }
  advance(field, kHalfMark);
  field.resize(std::min(field.size(), kFinalists));
  advance(field, kLateMark);
  advance(field, kLastMark);
  // It has improved steadily, and so is the better place to search, even if it ends a little
  // behind.
  if (!field.empty()) leader_ = field[0];
}

bool Race::challenge(const std::vector<MethodSpec>& candidates) {
  Field field = lineUp(candidates);
  Index earlier = kFirstMark;
  advance(field, earlier);
  for (const Checkpoint& checkpoint : kCheckpoints) {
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
  return finish(std::move(field));
}

}  // namespace sarah
