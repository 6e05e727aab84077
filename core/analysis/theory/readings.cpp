#include "core/analysis/theory/readings.h"

#include "core/analysis/next_estimate.h"

namespace sarah {
namespace {

/// Steps through the first loop, and keeps the sums that SARAH's lemmas speak of.
class DriftReader {
 public:
  /// If it `enumerates`, each ‖vⱼ − vⱼ₋₁‖² is averaged over all samples that could have been drawn,
  /// which has the same mean as the one that was, and far less noise.
  DriftReader(const Monitor& monitor, bool enumerates)
      : monitor_(&monitor), enumerates_(enumerates) {}

  DriftReading operator()(Run& run, std::uint32_t /*seed*/, Index t) {
    while (run.tally().updates <= t) {
      monitor_->check();
      add(NextEstimate(run));
      run.step();
    }
    return sums_;
  }

 private:
  double squaredChange(const NextEstimate& next, const Vector& estimate) const {
    if (!enumerates_) return (estimate - lastEstimate_).squaredNorm();
    const EstimateMoments moments = next.moments();
    return (moments.mean - lastEstimate_).squaredNorm() + moments.variance;
  }

  void add(const NextEstimate& next) {
    Vector estimate = next.actual();
    const Vector& gradient = next.trueGradient();
    sums_.estimate = estimate.squaredNorm();
    sums_.error = (gradient - estimate).squaredNorm();
    sums_.estimateSum += sums_.estimate;
    sums_.errorSum += sums_.error;
    sums_.gradientSum += gradient.squaredNorm();
    if (lastEstimate_.size() > 0) {
      sums_.estimateChanges += squaredChange(next, estimate);
      sums_.gradientChanges += (gradient - lastGradient_).squaredNorm();
    }
    lastEstimate_ = std::move(estimate);
    lastGradient_ = gradient;
  }

  const Monitor* monitor_;
  bool enumerates_;
  DriftReading sums_;
  Vector lastEstimate_;
  Vector lastGradient_;
};

Index affordable(Index wanted, Index most, std::string_view cost, TheoremCheck& check) {
  if (wanted <= most) return wanted;
  check.note = fmt::format(
      "Only the first {} of {} updates are followed, because each costs {}. Fewer seeds reach "
      "further.",
      most, wanted, cost);
  return most;
}

/// To the brink of the next full gradient after `count` of them, with any restart behind it.
void advancePastLoops(Run& run, Index count, const Monitor& monitor) {
  while (!run.next().full || run.tally().snapshots < count)
    run.advanceToUpdate(run.tally().updates + run.next().count, monitor);
}

}  // namespace

Stages followStages(SeedRuns& runs, TheoremCheck& check) {
  constexpr Index kMostStages = 150;
  const Settings& settings = runs.settings();
  const Index loops = settings.has("loops") ? settings.count("loops") : 1;
  const auto read = [&](Run& run, std::uint32_t /*seed*/, Index stage) {
    const ExactTerms finished = run.estimator().exactTerms();
    advancePastLoops(run, stage * loops, runs.monitor());
    const Vector w = run.iterate();
    Vector gradient;
    run.problem().gradient(w, gradient);
    const double norm = (gradient + finished.l2 * w).squaredNorm();
    finished.addTo(w, gradient);
    return StageReading{norm, run.problem().objective(w), finished.pull, gradient.squaredNorm()};
  };
  const Index count = runs.stagesInBudget();
  if (count > kMostStages) {
    check.note = fmt::format("Only the first {} of {} {} are followed.", kMostStages, count,
                             settings.has("loops") ? "stages" : "loops");
  }
  Stages stages{evenMarks(0, std::min(count, kMostStages))};
  stages.histories = runs.follow(stages.numbers, read);
  return stages;
}

void compareWithLoopRate(SeedRuns& runs, TheoremCheck& check, double rate) {
  const Stages stages = followStages(runs, check);
  setLeftSide(check, stages.numbers, meanOf(stages.histories, &StageReading::gradient));
  check.bound = atEachPoint(check, [&](double s) { return check.mean[0] * std::pow(rate, s); });
  check.floor = runs.gradientFloor();
}

Series afterStart(Series series) {
  if (series.mean.empty()) return series;
  series.mean.erase(series.mean.begin());
  series.error.erase(series.error.begin());
  return series;
}

Index lastUpdateOfFirstLoop(const SeedRuns& runs) {
  return std::min(runs.settings().count("inner"), std::max<Index>(runs.updatesInBudget(), 2)) - 1;
}

Index affordableFullGradients(const SeedRuns& runs, Index wanted, TheoremCheck& check) {
  const Index most = runs.affordableUpdates(runs.problem().passCost() + 10 * runs.problem().d());
  return affordable(wanted, most, "a full gradient here", check);
}

FirstLoopDrift followDrift(SeedRuns& runs, Index first, TheoremCheck& check) {
  constexpr Index kSmall = 200;
  const Problem& problem = runs.problem();
  const Index last = affordableFullGradients(runs, lastUpdateOfFirstLoop(runs), check);
  FirstLoopDrift drift{.updates = evenMarks(first, last),
                       .firstEstimate = problem.smoothGradient(runs.start()).squaredNorm()};
  drift.histories =
      runs.follow(drift.updates, DriftReader(runs.monitor(), problem.n() * problem.d() <= kSmall));
  return drift;
}

void measureEstimates(SeedRuns& runs, TheoremCheck& check) {
  const std::vector<Index> marks = evenMarks(0, lastUpdateOfFirstLoop(runs));
  const auto read = [&](Run& run, std::uint32_t /*seed*/, Index t) {
    run.advanceToUpdate(t + 1, runs.monitor());
    return run.tally().squaredNorm;
  };
  setLeftSide(check, marks, meanOf(runs.follow(marks, read)));
  check.floor = runs.estimateFloor();
}

void measureDistances(SeedRuns& runs, TheoremCheck& check) {
  const std::vector<Index> marks = evenMarks(0, runs.updatesInBudget());
  const Vector optimum = toVector(runs.optimum().w);
  const auto read = [&](Run& run, std::uint32_t /*seed*/, Index t) {
    run.advanceToUpdate(t, runs.monitor());
    return (run.iterate() - optimum).squaredNorm();
  };
  setLeftSide(check, marks, meanOf(runs.follow(marks, read)));
  check.floor = runs.distanceFloor();
}

void measureAveragedIterate(SeedRuns& runs, TheoremCheck& check) {
  const Index d = runs.problem().d();
  const std::vector<Index> marks = growingMarks(affordable(
      runs.updatesInBudget(), runs.affordableUpdates(2 * d), "a sum over all of w here", check));
  const auto read = [&runs, sum = Vector::Zero(d).eval()](Run& run, std::uint32_t /*seed*/,
                                                          Index count) mutable {
    while (run.tally().updates < count) {
      runs.monitor().check();
      run.step();
      sum += run.iterate();
    }
    return run.problem().objective(sum / static_cast<double>(count)) - runs.optimum().value;
  };
  setLeftSide(check, marks, meanOf(runs.follow(marks, read)));
  check.floor = runs.residualFloor();
}

}  // namespace sarah
