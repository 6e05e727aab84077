#include "core/analysis/race.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/analysis/divergence.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

constexpr Index kFirstMark = 2;
constexpr Index kLastMark = 16;

}  // namespace

struct Race::Runner {
  MethodSpec method;
  /// Its place in its group.
  Index place = 0;
  std::unique_ptr<Run> run;
  /// F at each mark that it has passed; infinite once it has diverged.
  std::map<Index, double> objectives;
  /// The mark at which it had solved the problem.
  Index solvedAt = kLastMark;

  double latest() const { return objectives.rbegin()->second; }
  std::pair<double, Index> score() const { return {latest(), solvedAt}; }
};

Race::Race(const Problem& problem, const Trial& trial, const Optimum& optimum, double enough,
           const Monitor& monitor)
    : problem_(&problem),
      monitor_(&monitor),
      trial_(trial),
      start_(toStd(resolveStart(problem, trial.start, trial.seed))),
      startObjective_(problem.objective(toVector(start_))),
      lowest_(optimum.value),
      certified_(optimum.certified),
      enough_(enough),
      own_(std::make_shared<Runner>(Runner{trial.method})),
      leader_(own_) {
  for (const Index mark : {4, 8, 12, 16}) advance(*leader_, mark);
}

Race::~Race() = default;

const MethodSpec& Race::leader() const {
  return leader_->method;
}

const MethodSpec& Race::winner() const {
  return own_->score() < leader_->score() ? own_->method : leader_->method;
}

Race::Field Race::lineUp(const std::vector<MethodSpec>& candidates) {
  Field field;
  for (const MethodSpec& method : candidates) {
    if (std::ranges::count(seen_, method) > 0) continue;
    seen_.push_back(method);
    field.push_back(std::make_shared<Runner>(Runner{method, std::ssize(field)}));
  }
  return field;
}

void Race::advance(Runner& runner, Index mark) const {
  if (!runner.objectives.empty() && (runner.latest() <= enough_ || std::isinf(runner.latest()))) {
    const double settled = runner.latest();
    runner.objectives[mark] = settled;
    return;
  }
  if (!runner.run)
    runner.run = std::make_unique<Run>(*problem_, runner.method, toVector(start_), trial_.seed);
  runner.run->advanceTo(
      callBudget(trial_.passes * static_cast<double>(mark) / kLastMark, problem_->n()), *monitor_);
  const double objective = problem_->objective(runner.run->iterate());
  runner.objectives[mark] = DivergenceTest(startObjective_).endedFarAbove(objective)
                                ? kInfinity
                                : std::max(objective, enough_);
  if (objective <= enough_) runner.solvedAt = mark;
  // Large runs start again for each mark, rather than all wait in memory.
  const Index table =
      runner.run->settings().has("table") ? problem_->packedSize() * problem_->n() : 0;
  if (mark == kLastMark || 5 * problem_->d() + table > 1'000'000) runner.run.reset();
}

void Race::advance(Field& field, Index mark) const {
  parallelFor(std::ssize(field), [&](Index k) { advance(*field[k], mark); });
  std::erase_if(field, [](const auto& runner) { return std::isinf(runner->latest()); });
  std::ranges::stable_sort(field, {}, &Runner::score);
}

double Race::gain(const Runner& runner, Index mark) const {
  // Without F*, the minimum is taken to lie a little below the best value so far.
  const double least = std::min(lowest_, leader_->latest());
  const double floor = certified_ ? lowest_ : least - 0.01 * (startObjective_ - least);
  return std::log((startObjective_ - floor) / std::max(runner.objectives.at(mark) - floor, 1e-300));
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
        return runner->place > best && (runner->latest() < startObjective_ || falling);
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
  constexpr std::size_t kFinalists = 3;
  Field field;
  // Short loops lead early, so at first each length races by itself.
  for (const std::vector<MethodSpec>& candidates : groups) {
    Field group = firstHeat(lineUp(candidates));
    keepPromising(group, kFirstMark, 4);
    advance(group, 4);
    keepPromising(group, 4, 3);
    field.insert(field.end(), group.begin(), group.end());
  }
  advance(field, 8);
  field.resize(std::min(field.size(), kFinalists));
  advance(field, 12);
  advance(field, kLastMark);
  // It has improved steadily, and so is the better place to search, even if it ends a little
  // behind.
  if (!field.empty()) leader_ = field[0];
}

bool Race::challenge(const std::vector<MethodSpec>& candidates) {
  Field field = lineUp(candidates);
  Index earlier = kFirstMark;
  advance(field, earlier);
  // To stay in, a run must have gained this share of the leader's digits, or be on course to win.
  for (const std::pair<Index, double> hurdle :
       {std::pair(4, 0.6), std::pair(8, 0.8), std::pair(12, 0.9)}) {
    const Index mark = hurdle.first;
    advance(field, mark);
    const double needed = hurdle.second * gain(*leader_, mark);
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
