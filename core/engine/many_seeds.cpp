#include "core/engine/many_seeds.h"

#include "core/engine/recorder.h"
#include "core/support/compensated_sum.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

constexpr Index kPoints = 320;

/// Between the two nearest values, as NumPy does.
double percentile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

void addPoint(SeedSummary& summary, const std::vector<const Sample*>& samples) {
  const auto meanOf = [&](auto field) {
    CompensatedSum total;
    for (const Sample* sample : samples) total.add(static_cast<double>(sample->*field));
    return total.value() / static_cast<double>(samples.size());
  };
  Sample mean;
  mean.calls = std::llround(meanOf(&Sample::calls));
  mean.updates = std::llround(meanOf(&Sample::updates));
  mean.seconds = meanOf(&Sample::seconds);
  if (!summary.low.empty() && summary.low.back().calls == mean.calls) return;
  mean.snapshot = std::ranges::all_of(samples, &Sample::fullUpdate);
  Sample median = mean;
  Sample low = mean;
  Sample high = mean;
  std::vector<double> values;
  for (const MeasureInfo& info : allMeasures()) {
    values.clear();
    CompensatedSum total;
    for (const Sample* sample : samples) {
      if (!std::isfinite((*sample)[info.measure])) continue;
      values.push_back((*sample)[info.measure]);
      total.add(values.back());
    }
    if (values.empty()) continue;
    std::ranges::sort(values);
    mean[info.measure] = total.value() / static_cast<double>(values.size());
    median[info.measure] = percentile(values, 0.5);
    low[info.measure] = percentile(values, 0.1);
    high[info.measure] = percentile(values, 0.9);
  }
  summary.mean.samples.push_back(std::move(mean));
  summary.median.samples.push_back(std::move(median));
  summary.low.push_back(std::move(low));
  summary.high.push_back(std::move(high));
}

SeedSummary summarise(std::span<const Trace> traces, Index budget) {
  SeedSummary summary{.seeds = std::ssize(traces)};
  std::vector<const Trace*> healthy;
  for (const Trace& trace : traces) {
    if (trace.outcome.status == RunStatus::Diverged) continue;
    healthy.push_back(&trace);
    summary.mean.outcome.lacksMoments |= trace.outcome.lacksMoments;
    summary.mean.bestObjective = std::min(summary.mean.bestObjective, trace.bestObjective);
    if (!trace.outcome.w.empty()) summary.finals.push_back(trace.outcome.w);
  }
  summary.diverged = summary.seeds - std::ssize(healthy);
  summary.mean.outcome.status = RunStatus::Finished;
  summary.median.outcome = summary.mean.outcome;
  // Loop lengths may differ between seeds, so each gives its first sample at or past each mark.
  const Index stride = (budget + kPoints - 1) / kPoints;
  for (Index mark = 0; mark < budget + stride && !healthy.empty(); mark += stride) {
    std::vector<const Sample*> samples;
    samples.reserve(healthy.size());
    for (const Trace* trace : healthy) {
      // A script that has returned stays where it ended.
      const Index calls = std::min({mark, budget, trace->samples.back().calls});
      samples.push_back(&*std::ranges::lower_bound(trace->samples, calls, {}, &Sample::calls));
    }
    addPoint(summary, samples);
  }
  return summary;
}

}  // namespace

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
  const bool keepFinals = count * problem->d() <= 4'000'000;
  const bool quick = request.passes * static_cast<double>(problem->passCost()) < 1e5;
  std::vector<Trace> traces(count);
  for (Index done = 0; done < count;) {
    // Each report sorts every seed so far, so they come at doubling intervals.
    const Index wave = std::min(count - done, std::max<Index>(done, quick ? 512 : 4));
    std::atomic<Index> firstFault = wave;
    parallelFor(wave, [&](Index k) {
      // A script may take seconds to fail, and only the first seed that fails is reported.
      if (k > firstFault) return;
      RunRequest own = request;
      own.seed += static_cast<std::uint32_t>(done + k);
      own.mostSamples = kPoints;
      own.keepIterates = false;
      Trace& trace = traces[done + k] = recordRun(problem, own, optimum, monitor);
      std::erase_if(trace.samples,
                    [](const Sample& sample) { return std::isnan(sample[Measure::Objective]); });
      if (!keepFinals) trace.outcome.w = std::vector<double>();
      for (Index seen = firstFault; trace.outcome.status == RunStatus::Refused && k < seen;)
        firstFault.compare_exchange_weak(seen, k);
    });
    if (firstFault < wave) {
      refuse("with seed {} {}", request.seed + static_cast<std::uint32_t>(done + firstFault),
             traces[done + firstFault].outcome.trouble);
    }
    done += wave;
    monitor.report(static_cast<double>(done) / static_cast<double>(count));
    report(summarise(std::span(traces).first(done), callBudget(request.passes, problem->n())));
  }
}

}  // namespace sarah
