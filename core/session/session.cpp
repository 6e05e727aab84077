#include "core/session/session.h"

#include "core/data/load.h"
#include "core/problems/make_problem.h"
#include "core/session/recorder.h"

namespace sarah {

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
  studies_.forgetProblem();
  results_ = {.experiment = std::move(results_.experiment),
              .data = std::move(results_.data),
              .restsHiddenPages = results_.restsHiddenPages};
}

std::shared_ptr<const Trace> Session::fallbackFor(std::size_t place, const RunRequest& next) const {
  if (!next.method.script || runs_.size() != results_.experiment.methods.size()) return nullptr;
  const RunRequest& last = runs_[place].request;
  if (!last.method.script || last.start != next.start || last.passes != next.passes ||
      last.covers(next))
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
    const auto same = std::ranges::find_if(
        oldRuns, [&](const RunSlot& old) { return old.request.covers(slot.request); });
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
  studies_.updateThoseWithOwnData(host_, results_);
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
  updateOptimum();
  for (std::size_t k = 0; k < runs_.size(); ++k) {
    LiveRun& run = runs_[k].run;
    run.resume(host_);
    if (!canRecord(runs_[k].request, results_) || run.isUnfinished()) continue;
    if (results_.traces[k].outcome.status != RunStatus::Running) continue;
    ++counts_.runs;
    run.start(host_, results_.problem, runs_[k].request, results_.optimum);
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
                               auto& outbox) { outbox.send(makeProblem(spec, data, outbox)); });
}

void Session::updateOptimum() {
  const double passes = results_.experiment.passes;
  const Index steps = searchSteps(*results_.problem, passes);
  if (std::exchange(searchSteps_, steps) != steps) {
    optimumJob_.cancel();
    results_.optimum.reset();
  }
  if (results_.optimum || optimumJob_.active() || results_.failure) return;
  ++counts_.optima;
  optimumJob_.start(host_, [problem = results_.problem, passes](auto& outbox) {
    outbox.send(findOptimum(*problem, passes, outbox));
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
  for (std::size_t k = 0; k < runs_.size(); ++k) news |= runs_[k].run.collect(results_.traces[k]);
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

void Session::finish(const Monitor& monitor) {
  for (poll(); activity(); poll()) {
    monitor.check();
    host_.doorbell.waitFor(std::chrono::milliseconds(2));
  }
}

void Session::stop() {
  poll();
  results_.stopped = true;
  dataJob_.cancel();
  problemJob_.cancel();
  optimumJob_.cancel();
  studies_.stop();
  pins_.stop();
  for (RunSlot& slot : runs_) slot.run.pause();
}

std::optional<Activity> Session::activity() const {
  if (dataJob_.active()) return Activity{"Loading data", dataJob_.progress()};
  if (problemJob_.active()) return Activity{"Preparing", 0};
  if (std::ranges::any_of(runs_, [](const RunSlot& slot) { return slot.run.isRunning(); })) {
    double total = 0;
    for (const RunSlot& slot : runs_) total += slot.run.progress();
    return Activity{"Running", total / static_cast<double>(runs_.size())};
  }
  if (optimumJob_.active()) return Activity{"Computing F*", optimumJob_.progress()};
  if (studies_.activity()) return studies_.activity();
  if (contourJob_.active()) return Activity{"Tracing contours", contourJob_.progress()};
  return pins_.activity();
}

}  // namespace sarah
