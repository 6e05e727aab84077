#include "core/session/many_seeds.h"

#include <chrono>
#include <mutex>
#include "core/session/recorder.h"
#include "core/support/compensated_sum.h"
#include "core/support/parallel.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <numeric>
#endif

namespace sarah {
namespace {

constexpr Index kPoints = 320;

/// What a summary needs of one seed's run: a few numbers at each mark. Loop lengths may differ
/// between seeds, so each gives its first measured sample at or past the mark.
class SeedCurve {
 public:
  /// The fields at a mark. The measures follow them.
  enum Field : std::uint8_t { Calls, Updates, Seconds, FullUpdate, FirstMeasure };

  SeedCurve() = default;
  SeedCurve(Trace trace, const std::vector<Index>& marks, const std::vector<Measure>& measures)
      : outcome(std::move(trace.outcome)),
        bestObjective(trace.bestObjective),
        width_(FirstMeasure + measures.size()) {
    std::erase_if(trace.samples,
                  [](const Sample& sample) { return std::isnan(sample[Measure::Objective]); });
    if (outcome.status != RunStatus::Finished || trace.samples.empty()) return;
    values_.reserve(marks.size() * width_);
    for (const Index mark : marks) {
      // A script that has returned stays where it ended.
      const Index calls = std::min(mark, trace.samples.back().calls);
      const Sample& sample = *std::ranges::lower_bound(trace.samples, calls, {}, &Sample::calls);
      values_.insert(values_.end(),
                     {static_cast<double>(sample.calls), static_cast<double>(sample.updates),
                      sample.seconds, sample.fullUpdate ? 1.0 : 0.0});
      for (const Measure measure : measures) values_.push_back(sample[measure]);
    }
  }

  bool isHealthy() const { return !values_.empty(); }
  double at(std::size_t mark, std::size_t field) const { return values_[mark * width_ + field]; }

  Outcome outcome;
  double bestObjective = kInfinity;

 private:
  std::size_t width_ = 0;
  std::vector<double> values_;
};

void addPoint(SeedSummary& summary, const std::vector<const SeedCurve*>& curves, std::size_t mark,
              const std::vector<Measure>& measures) {
  std::vector<double> values;
  // Leaves the field's finite values in `values`.
  const auto meanOf = [&](std::size_t field) {
    values.clear();
    CompensatedSum total;
    for (const SeedCurve* curve : curves) {
      if (!std::isfinite(curve->at(mark, field))) continue;
      values.push_back(curve->at(mark, field));
      total.add(values.back());
    }
    return total.value() / static_cast<double>(values.size());
  };
  Sample mean;
  mean.calls = std::llround(meanOf(SeedCurve::Calls));
  mean.updates = std::llround(meanOf(SeedCurve::Updates));
  mean.seconds = meanOf(SeedCurve::Seconds);
  if (!summary.low.empty() && summary.low.back().calls == mean.calls) return;
  mean.snapshot = meanOf(SeedCurve::FullUpdate) == 1;
  Sample median = mean;
  Sample low = mean;
  Sample high = mean;
  for (std::size_t k = 0; k < measures.size(); ++k) {
    const Measure measure = measures[k];
    mean[measure] = meanOf(SeedCurve::FirstMeasure + k);
    if (values.empty()) continue;
    std::ranges::sort(values);
    median[measure] = percentile(values, 0.5);
    low[measure] = percentile(values, 0.1);
    high[measure] = percentile(values, 0.9);
  }
  summary.mean.samples.push_back(std::move(mean));
  summary.median.samples.push_back(std::move(median));
  summary.low.push_back(std::move(low));
  summary.high.push_back(std::move(high));
}

bool takeFullGradientsTogether(const std::vector<const SeedCurve*>& curves, std::size_t marks) {
  return std::ranges::all_of(curves, [&](const SeedCurve* curve) {
    for (std::size_t mark = 0; mark < marks; ++mark) {
      if ((curve->at(mark, SeedCurve::FullUpdate) == 1) !=
          (curves[0]->at(mark, SeedCurve::FullUpdate) == 1))
        return false;
    }
    return true;
  });
}

SeedSummary summarise(std::span<const SeedCurve> curves, std::size_t marks,
                      const std::vector<Measure>& measures) {
  SeedSummary summary{.seeds = std::ssize(curves)};
  std::vector<const SeedCurve*> healthy;
  for (const SeedCurve& curve : curves) {
    summary.endings.emplace_back(curve.outcome.objective,
                                 curve.outcome.status == RunStatus::Diverged);
    if (!curve.isHealthy()) continue;
    healthy.push_back(&curve);
    summary.mean.outcome.lacksMoments |= curve.outcome.lacksMoments;
    summary.mean.bestObjective = std::min(summary.mean.bestObjective, curve.bestObjective);
    if (!curve.outcome.w.empty()) summary.finals.push_back(curve.outcome.w);
  }
  summary.diverged = summary.seeds - std::ssize(healthy);
  summary.mean.outcome.status = RunStatus::Finished;
  summary.median.outcome = summary.mean.outcome;
  for (std::size_t mark = 0; mark < marks && !healthy.empty(); ++mark)
    addPoint(summary, healthy, mark, measures);
  // Where each seed has loops of its own length, no place on their curve is a full gradient.
  if (!takeFullGradientsTogether(healthy, marks)) {
    for (Trace* trace : {&summary.mean, &summary.median}) {
      for (Sample& sample : trace->samples) sample.snapshot = false;
    }
  }
  return summary;
}

std::vector<Index> marksWithin(Index budget) {
  const Index stride = (budget + kPoints - 1) / kPoints;
  std::vector<Index> marks;
  for (Index mark = 0; mark < budget + stride; mark += stride)
    marks.push_back(std::min(mark, budget));
  return marks;
}

std::vector<Measure> storedMeasures(const RunRequest& request) {
  std::vector<Measure> measures;
  for (const MeasureInfo& info : allMeasures()) {
    if (request.measures.records(info) && !info.aboveBaseline) measures.push_back(info.measure);
  }
  return measures;
}

/// Percentiles need every seed's curve at once. One method keeps all cores busy anyway, so those
/// with many seeds take turns, and memory does not grow with the number of methods.
std::unique_lock<std::timed_mutex> awaitTurn(const Monitor& monitor) {
  static std::timed_mutex turn;
  std::unique_lock lock(turn, std::defer_lock);
  while (!lock.try_lock_for(std::chrono::milliseconds(5))) monitor.check();
  return lock;
}

}  // namespace

double percentile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

Trace recordRun(const std::shared_ptr<const Problem>& problem, const RunRequest& request,
                const std::shared_ptr<const Optimum>& optimum, const Monitor& monitor) {
  Recorder recorder(problem, request, optimum);
  std::vector<Sample> samples;
  while (!recorder.done()) {
    monitor.check();
    recorder.recordNext(samples, monitor);
  }
  Trace trace{.outcome = recorder.takeOutcome()};
  trace.append(std::move(samples));
  return trace;
}

void runSeeds(const std::shared_ptr<const Problem>& problem, const RunRequest& request, Index count,
              const std::shared_ptr<const Optimum>& optimum, Monitor& monitor,
              const std::function<void(SeedSummary)>& report) {
  std::vector<std::uint32_t> seeds(count);
  std::iota(seeds.begin(), seeds.end(), request.seed);
  runSeeds(problem, request, seeds, optimum, monitor, report);
}

void runSeeds(const std::shared_ptr<const Problem>& problem, const RunRequest& request,
              const std::vector<std::uint32_t>& seeds,
              const std::shared_ptr<const Optimum>& optimum, Monitor& monitor,
              const std::function<void(SeedSummary)>& report) {
  const Index count = std::ssize(seeds);
  const bool keepFinals = count * problem->d() <= 4'000'000;
  const bool quick = request.passes * static_cast<double>(problem->passCost()) < 1e5;
  constexpr Index kSeedsOutOfTurn = 64;
  const std::vector<Index> marks = marksWithin(callBudget(request.passes, problem->n()));
  const std::vector<Measure> measures = storedMeasures(request);
  std::unique_lock<std::timed_mutex> turn;
  std::vector<SeedCurve> curves;
  for (Index done = 0; done < count;) {
    // Each report sorts every seed so far, so they come at doubling intervals.
    const Index wave = std::min(count - done, std::max<Index>(done, quick ? kSeedsOutOfTurn : 4));
    if (done >= kSeedsOutOfTurn && count > 4 * kSeedsOutOfTurn && !turn) turn = awaitTurn(monitor);
    curves.resize(done + wave);
    std::atomic<Index> firstFault = wave;
    parallelFor(wave, [&](Index k) {
      // A script may take seconds to fail, and only the first seed that fails is reported.
      if (k > firstFault) return;
      RunRequest own = request;
      own.seed = seeds[done + k];
      own.mostSamples = kPoints;
      own.keepIterates = false;
      SeedCurve& curve =
          curves[done + k] = {recordRun(problem, own, optimum, monitor), marks, measures};
      if (!keepFinals) curve.outcome.w = std::vector<double>();
      for (Index seen = firstFault; curve.outcome.status == RunStatus::Refused && k < seen;)
        firstFault.compare_exchange_weak(seen, k);
    });
    if (firstFault < wave) {
      refuse("with seed {} {}", seeds[done + firstFault],
             curves[done + firstFault].outcome.trouble);
    }
    done += wave;
    monitor.report(static_cast<double>(done) / static_cast<double>(count));
    report(summarise(curves, marks.size(), measures));
  }
#ifdef __GLIBC__
  // Or the allocator would keep each method's curves reserved for that method's thread.
  curves.clear();
  if (turn) malloc_trim(0);
#endif
}

}  // namespace sarah
