#include "core/session/pin_runner.h"

#include <thread>

#include "core/experiment/pins.h"
#include "core/session/session.h"

namespace sarah {
namespace {

/// Only what a ghost is drawn from, so that a pin does not keep a data set in memory.
Results curvesOf(const Results& results) {
  Results curves{.experiment = results.experiment,
                 .failure = results.failure,
                 .constants = results.constants,
                 .optimum = results.optimum,
                 .traces = results.traces};
  curves.seeds = results.seeds;
  return curves;
}

/// Whether the runs of `computed` hold all that `wanted` shows, as they do once a plot is hidden.
bool covers(const Experiment& computed, Experiment wanted) {
  MeasureSet measures = extraMeasures(computed.view.plots);
  measures.addAll(extraMeasures(wanted.view.plots));
  wanted.view.plots = computed.view.plots;
  return wanted == computed && measures == extraMeasures(computed.view.plots);
}

/// Whether `present` has finished the very runs that `wanted` asks for, as it has when they are
/// pinned.
bool holdsRunsOf(const Results& present, const Experiment& wanted) {
  const auto running = [](const Trace& trace) {
    return trace.outcome.status == RunStatus::Running;
  };
  const Experiment& experiment = present.experiment;
  return present.optimum && std::ranges::none_of(present.traces, running) &&
         wanted.studies.seeds.count == 1 && experiment.methods == wanted.methods &&
         pinnedExperiment(experiment, pinOf(experiment)) == wanted;
}

}  // namespace

void PinRunner::start(Slot& slot, JobHost& host, const Results& present) {
  const Experiment& wanted = slot.inputs.value();
  if (holdsRunsOf(present, wanted)) {
    slot.found = std::make_shared<const Results>(curvesOf(present));
    return;
  }
  const bool sameData = wanted.problem.data == present.experiment.problem.data;
  slot.job.start(host, [wanted, data = sameData ? present.data : nullptr](auto& outbox) {
    Session session;
    session.preload(wanted.problem.data, data);
    session.submit(wanted);
    session.finish(outbox);
    outbox.send(curvesOf(session.results()));
  });
}

void PinRunner::update(JobHost& host, Results& results) {
  std::vector<Slot> old = std::exchange(slots_, {});
  for (const Pin& pin : results.experiment.pins) {
    std::optional wanted = pinnedExperiment(results.experiment, pin);
    const auto same = std::ranges::find_if(
        old, [&](const Slot& slot) { return slot.inputs && covers(*slot.inputs, *wanted); });
    if (same != old.end()) wanted = same->inputs;
    Slot& slot = slots_.emplace_back(same != old.end() ? std::exchange(*same, {}) : Slot());
    // A new pin waits for the problem, so that it can share the data.
    if (results.problem && slot.renew(wanted)) start(slot, host, results);
  }
  publish(results);
}

void PinRunner::publish(Results& results) const {
  results.pinned.clear();
  for (const Slot& slot : slots_) results.pinned.push_back(slot.found);
}

bool PinRunner::collect(Results& results) {
  bool news = false;
  for (Slot& slot : slots_) {
    const auto keep = [&](Results found) {
      slot.found = std::make_shared<const Results>(std::move(found));
    };
    news |= slot.job.collect(keep, [&](const Failure& failure) { keep({.failure = failure}); });
  }
  publish(results);
  return news;
}

void PinRunner::stop() {
  for (Slot& slot : slots_) slot.stop();
}

std::optional<Activity> PinRunner::activity() const {
  const bool busy = std::ranges::any_of(slots_, [](const Slot& slot) { return slot.job.active(); });
  return busy ? std::optional(Activity{"Running the pins"}) : std::nullopt;
}

}  // namespace sarah
