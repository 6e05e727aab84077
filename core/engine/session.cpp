#include "core/engine/session.h"

#include "core/data/load.h"
#include "core/engine/recorder.h"
#include "core/problems/make_problem.h"

namespace sarah {

RunRequest runRequest(const Experiment& experiment, const MethodSpec& method) {
  RunRequest request{method,
                     experiment.start,
                     experiment.seed,
                     experiment.passes,
                     extraMeasures(experiment.view.plots),
                     experiment.view.projection};
  if (experiment.studies.inspector) request.measures.add(Measure::MeanSquaredError);
  return request;
}

void Session::inspectAt(double calls) {
  studies_.inspectAt(static_cast<Index>(std::ceil(std::min(calls * (1 - 1e-11), 1e18))));
  startWhatIsReady();
}

void Session::preload(const DataSpec& spec, std::shared_ptr<const PreparedData> data) {
  offered_ = {spec, std::move(data)};
}

void Session::submit(const Experiment& experiment) {
  results_.experiment = experiment;
  const ProblemSpec& spec = experiment.problem;
  const auto [offeredSpec, offeredData] = std::exchange(offered_, {});
  const bool takesOffer = offeredData && offeredSpec == spec.data;
  if (problemSpec_ != spec || takesOffer) {
    problemSpec_ = spec;
    resetProblem();
  }
  const auto wanted = kindInfo(spec.kind).usesData ? std::optional(spec.data) : std::nullopt;
  if (dataSpec_ != wanted || takesOffer) {
    dataSpec_ = wanted;
    dataJob_.cancel();
    results_.data = takesOffer ? offeredData : nullptr;
  }
  results_.stopped = false;
  matchRuns();
  startWhatIsReady();
}

void Session::resetProblem() {
  problemJob_.cancel();
  optimumJob_.cancel();
  contourJob_.cancel();
  contourBox_.reset();
  runs_.clear();
  studies_ = {};
  results_ = {.experiment = std::move(results_.experiment), .data = std::move(results_.data)};
}

std::shared_ptr<const Trace> Session::fallbackFor(std::size_t place, const RunRequest& next) const {
  if (!next.method.script || runs_.size() != results_.experiment.methods.size()) return nullptr;
  const RunRequest& last = runs_[place].request;
  if (!last.method.script || last.start != next.start || last.passes != next.passes || last == next)
    return nullptr;
  const Trace& trace = results_.traces[place];
  const bool good = trace.outcome.status == RunStatus::Finished && trace.outcome.updates > 0;
  return good ? std::make_shared<const Trace>(trace) : runs_[place].lastGood;
}

void Session::matchRuns() {
  std::vector<RunSlot> wanted;
  for (const MethodEntry& entry : results_.experiment.methods) {
    const RunRequest request = runRequest(results_.experiment, entry.spec);
    wanted.push_back({request, {}, fallbackFor(wanted.size(), request)});
  }
  std::vector<RunSlot> oldRuns = std::exchange(runs_, {});
  std::vector<Trace> oldTraces = std::exchange(results_.traces, {});
  results_.lastGood.clear();
  for (RunSlot& slot : wanted) {
    const auto same = std::ranges::find(oldRuns, slot.request, &RunSlot::request);
    results_.lastGood.push_back(same == oldRuns.end() ? slot.lastGood : same->lastGood);
    if (same == oldRuns.end()) {
      runs_.push_back(std::move(slot));
      results_.traces.emplace_back();
      continue;
    }
    const auto trace = oldTraces.begin() + (same - oldRuns.begin());
    runs_.push_back(std::move(*same));
    results_.traces.push_back(std::move(*trace));
    oldRuns.erase(same);
    oldTraces.erase(trace);
  }
}

void Session::startWhatIsReady() {
  if (results_.stopped) return;
  pins_.update(host_, results_);
  if (results_.failure && !results_.problem) return;
  if (dataSpec_ && !results_.data) {
    if (dataJob_.active()) return;
    ++counts_.loads;
    dataJob_.start(host_, [spec = *dataSpec_](auto& outbox) {
      outbox.send(std::make_shared<const PreparedData>(loadData(spec, outbox)));
    });
    return;
  }
  if (!results_.problem) {
    if (!problemJob_.active()) startProblem();
    return;
  }
  if (results_.constants.d == 2) {
    const Experiment& experiment = results_.experiment;
    results_.start = toStd(resolveStart(*results_.problem, experiment.start, experiment.seed));
    results_.start.resize(2);
  }
  if (!results_.optimum && !optimumJob_.active() && !results_.failure) {
    ++counts_.optima;
    optimumJob_.start(host_, [problem = results_.problem](auto& outbox) {
      outbox.send(findOptimum(*problem, outbox));
    });
  }
  for (std::size_t k = 0; k < runs_.size(); ++k) {
    if (!canRecord(runs_[k].request, results_) || runs_[k].job.active()) continue;
    if (results_.traces[k].outcome.status != RunStatus::Running) continue;
    results_.traces[k] = {};
    startRun(runs_[k]);
  }
  studies_.update(host_, results_);
  if (std::exchange(contourPlane_, results_.plane) != results_.plane) {
    contourJob_.cancel();
    contourBox_.reset();
    results_.contours.reset();
  }
  if (viewedBox_) requestContours(*viewedBox_);
}

void Session::startProblem() {
  problemJob_.start(host_, [spec = results_.experiment.problem, data = results_.data](
                               auto& outbox) { outbox.send(makeProblem(spec, data)); });
}

void Session::startRun(RunSlot& slot) {
  constexpr auto kSliceTime = std::chrono::milliseconds(3);
  ++counts_.runs;
  host_.workers.interleave(
      [outbox = slot.job.open(host_), request = slot.request, problem = results_.problem,
       optimum = results_.optimum, kSliceTime,
       recorder = std::shared_ptr<Recorder>()]() mutable -> std::optional<double> {
        const bool healthy = outbox->attempt([&] {
          if (!recorder) recorder = std::make_shared<Recorder>(problem, request, optimum);
          // The clock decides only how samples are batched, never which are taken.
          const auto deadline = std::chrono::steady_clock::now() + kSliceTime;
          RunBatch batch;
          do {
            recorder->recordNext(batch.samples, *outbox);
          } while (!recorder->done() && std::chrono::steady_clock::now() < deadline);
          if (recorder->done()) batch.outcome = recorder->takeOutcome();
          outbox->report(recorder->progress());
          outbox->send(std::move(batch));
          if (recorder->done()) outbox->close();
        });
        return healthy && !recorder->done() ? std::optional(recorder->progress()) : std::nullopt;
      });
}

bool Session::collectRun(RunSlot& slot, Trace& trace) {
  const auto receive = [&](RunBatch batch) {
    trace.append(std::move(batch.samples));
    trace.outcome = std::move(batch.outcome);
  };
  return slot.job.collect(receive, [&](const Failure& failure) {
    trace.outcome = {.status = RunStatus::Refused, .trouble = "cannot run: " + failure.message};
  });
}

bool Session::poll() {
  host_.doorbell.answer();
  const auto fail = [&](const Failure& failure) { results_.failure = failure; };
  const auto setProblem = [&](std::shared_ptr<const Problem> problem) {
    results_.constants = problem->constants();
    results_.hasTestData = problem->hasTestData();
    results_.problem = std::move(problem);
  };
  const auto setData = [&](auto data) { results_.data = std::move(data); };
  const auto setOptimum = [&](Optimum optimum) {
    results_.optimum = std::make_shared<const Optimum>(std::move(optimum));
  };
  const auto setContours = [&](Contours contours) {
    results_.contours = std::make_shared<const Contours>(std::move(contours));
  };
  bool news = dataJob_.collect(setData, fail);
  news |= problemJob_.collect(setProblem, fail);
  news |= optimumJob_.collect(setOptimum, fail);
  news |= contourJob_.collect(setContours, fail);
  for (std::size_t k = 0; k < runs_.size(); ++k) news |= collectRun(runs_[k], results_.traces[k]);
  news |= studies_.collect(results_);
  news |= pins_.collect(results_);
  startWhatIsReady();
  return news;
}

void Session::requestContours(Box box) {
  viewedBox_ = box;
  // Before the job is replaced it must have finished, or a long drag would never show any.
  if (contourJob_.active() || (contourBox_ && contoursSuit(*contourBox_, box))) return;
  const std::optional<Surface> surface = results_.surface();
  if (!surface) return;
  contourBox_ = contourBoxFor(box);
  ++counts_.contours;
  contourJob_.start(host_, [plane = *surface, box](auto& outbox) {
    outbox.send(traceContours(plane, contourBoxFor(box), outbox));
  });
}

void Session::finish() {
  for (poll(); activity(); poll()) host_.doorbell.wait();
}

void Session::stop() {
  poll();
  results_.stopped = true;
  dataJob_.cancel();
  problemJob_.cancel();
  optimumJob_.cancel();
  studies_.stop();
  pins_.stop();
  for (RunSlot& slot : runs_) slot.job.cancel();
}

std::optional<Activity> Session::activity() const {
  if (dataJob_.active()) return Activity{"Loading data", dataJob_.progress()};
  if (problemJob_.active()) return Activity{"Preparing", 0};
  if (std::ranges::any_of(runs_, [](const RunSlot& slot) { return slot.job.active(); })) {
    double total = 0;
    for (const RunSlot& slot : runs_) total += slot.job.progress();
    return Activity{"Running", total / static_cast<double>(runs_.size())};
  }
  if (optimumJob_.active()) return Activity{"Computing F*", optimumJob_.progress()};
  if (studies_.activity()) return studies_.activity();
  if (contourJob_.active()) return Activity{"Tracing contours", 0};
  return pins_.activity();
}

}  // namespace sarah
