#pragma once

#include <atomic>

#include "core/analysis/theory/divergence.h"
#include "core/analysis/theory/theorems.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"

namespace sarah {

/// What each seed that stayed finite showed at each mark: histories[seed][mark].
template <class Reading>
using Histories = std::vector<std::vector<Reading>>;

/// The mean over seeds at each mark, with two standard errors.
struct Series {
  std::vector<double> mean;
  std::vector<double> error;

  void append(const std::vector<double>& values);
};

/// The mean over seeds of value(history, mark). Empty if no seed stayed finite.
template <class Reading, class Value>
Series meanOverSeeds(const Histories<Reading>& histories, Value value) {
  Series series;
  std::vector<double> values(histories.size());
  for (std::size_t k = 0; !histories.empty() && k < histories[0].size(); ++k) {
    for (std::size_t seed = 0; seed < values.size(); ++seed)
      values[seed] = value(histories[seed], k);
    series.append(values);
  }
  return series;
}

/// The mean of one member of the readings.
template <class Reading>
Series meanOf(const Histories<Reading>& histories, double Reading::*member) {
  return meanOverSeeds(histories, [member](const std::vector<Reading>& history, std::size_t k) {
    return history[k].*member;
  });
}
Series meanOf(const Histories<double>& histories);

/// The runs that a theorem is held against: one trial, repeated with many seeds. A theorem picks
/// the update counts at which to look, calls follow() with a function that takes a reading there,
/// and averages the readings.
class SeedRuns {
 public:
  SeedRuns(const Problem& problem, const Trial& trial, std::vector<std::uint32_t> seeds,
           const Optimum& optimum, Monitor& monitor);

  const Problem& problem() const { return *problem_; }
  const Settings& settings() const { return settings_; }
  const std::string& methodId() const { return trial_->method.id; }
  const Optimum& optimum() const { return *optimum_; }
  const Vector& start() const { return start_; }
  const Monitor& monitor() const { return *monitor_; }
  Index count() const { return std::ssize(seeds_); }
  Index diverged() const { return diverged_; }

  double step() const { return settings_.number("step"); }
  /// L and ηL. NaN where L is unknown.
  double smoothness() const { return problem_->constants().smoothness.value_or(kNaN); }
  double scaledStep() const { return step() * smoothness(); }
  /// NaN where it is unknown.
  double kappa() const { return problem_->constants().kappa().value_or(kNaN); }
  /// ‖w₀ − w*‖².
  double startDistance() const;
  /// At least F(w₀) − F*: where F* is not known, a value that F never falls below stands in.
  double startGap() const;
  /// How far the optimum's value may lie above F*, with its rounding.
  double optimumError() const;

  /// The updates that the budget pays for, and the whole loops or stages among them.
  Index updatesInBudget() const;
  Index stagesInBudget() const;
  /// How many updates can be followed one by one in a moment, if each costs `work` multiplications.
  Index affordableUpdates(Index work) const;

  /// The levels at which rounding takes over ‖∇F‖², ‖w − w*‖² and F − F*, near the optimum.
  double gradientFloor() const;
  double distanceFloor() const;
  double residualFloor() const;
  /// The same for ‖v‖² in the first loop, which may end anywhere between w₀ and w*.
  double estimateFloor() const;

  /// For a method that draws nothing, so that one run is the mean.
  void useOneSeed() { seeds_.resize(1); }

  /// Calls read(run, seed, mark) for each mark in turn. It advances the run and returns a reading.
  /// Each seed has a copy of `read`, which may thus keep sums from one mark to the next.
  template <class Read>
  auto follow(const std::vector<Index>& marks, const Read& read) {
    using Reading = std::invoke_result_t<Read&, Run&, std::uint32_t, Index>;
    Histories<Reading> histories(seeds_.size());
    std::atomic<Index> done = 0;
    parallelFor(count(), [&](Index k) {
      Run run(*problem_, trial_->method, start_, seeds_[k]);
      Read own = read;
      DivergenceTest divergence(0);
      for (const Index mark : marks) {
        monitor_->check();
        histories[k].push_back(own(run, seeds_[k], mark));
        if (run.tally().updates > 0 && divergence.exploded(run.tally().squaredNorm)) {
          histories[k].clear();
          break;
        }
      }
      monitor_->report(static_cast<double>(++done) / static_cast<double>(count()));
    });
    diverged_ = static_cast<Index>(
        std::erase_if(histories, [](const auto& history) { return history.empty(); }));
    return histories;
  }

 private:
  double gradientRounding(const Vector& w) const;

  const Problem* problem_;
  const Trial* trial_;
  std::vector<std::uint32_t> seeds_;
  const Optimum* optimum_;
  Monitor* monitor_;
  Settings settings_;
  Vector start_;
  Index diverged_ = 0;
};

/// The oracle calls of one outer loop, or of one stage of a regularised method.
double callsPerStage(const Settings& settings, Index n);

/// Up to 150 counts from `first` to `last`, both included: evenly spaced, or growing in proportion.
std::vector<Index> evenMarks(Index first, Index last);
std::vector<Index> growingMarks(Index last);

/// Makes `series` the left side of the check, at the given marks.
void setLeftSide(TheoremCheck& check, const std::vector<Index>& marks, Series series);
/// Makes `series`, which was measured at the same marks, the right side.
void setRightSide(TheoremCheck& check, Series series);
/// formula(t) at each point of the check.
std::vector<double> atEachPoint(const TheoremCheck& check,
                                const std::function<double(double)>& formula);

}  // namespace sarah
