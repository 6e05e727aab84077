#include "core/engine/study_runner.h"

#include "core/engine/session.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

/// More clouds than this in one plot could not be told apart.
constexpr Index kMostInspected = 4;

Trial trialOf(const Experiment& experiment, std::size_t method) {
  return {experiment.methods[method].spec, experiment.start, experiment.seed, experiment.passes};
}

/// Only the distance to w* makes a run wait for the optimum.
bool canRecord(const RunRequest& request, const Results& results) {
  return results.optimum || !request.measures.has(Measure::Distance);
}

}  // namespace

void StudyRunner::update(JobHost& host, Results& results) {
  updateSeeds(host, results);
  updateInspections(host, results);
  updateTheory(host, results);
  updateMap(host, results);
  updateSweep(host, results);
  updateProjection(host, results);
}

void StudyRunner::updateSeeds(JobHost& host, Results& results) {
  const Experiment& experiment = results.experiment;
  const Index count = experiment.studies.seeds.count;
  seeds_.resize(experiment.methods.size());
  results.seeds.resize(seeds_.size());
  for (std::size_t k = 0; k < seeds_.size(); ++k) {
    const RunRequest request = runRequest(experiment, experiment.methods[k].spec);
    const bool wanted = count > 1 && !experiment.methods[k].hidden && canRecord(request, results);
    if (!seeds_[k].renew(wanted ? std::optional(std::pair(request, count)) : std::nullopt))
      continue;
    results.seeds[k].reset();
    if (!wanted) continue;
    seeds_[k].job.start(
        host, [problem = results.problem, optimum = results.optimum, request, count](auto& outbox) {
          runSeeds(problem, request, count, optimum, outbox,
                   [&](SeedSummary summary) { outbox.send(std::move(summary)); });
        });
  }
}

void StudyRunner::updateInspections(JobHost& host, Results& results) {
  const Experiment& experiment = results.experiment;
  const auto& study = experiment.studies.inspector;
  inspectors_.resize(experiment.methods.size());
  results.inspections.resize(inspectors_.size());
  Index others = 0;
  for (std::size_t k = 0; k < inspectors_.size(); ++k) {
    InspectorSlot& slot = inspectors_[k];
    const bool wanted = study && (study->method == k ||
                                  (!experiment.methods[k].hidden && ++others < kMostInspected));
    if (slot.renew(wanted ? std::optional(trialOf(experiment, k)) : std::nullopt)) {
      results.inspections[k].reset();
      slot.inspector = slot.key ? std::make_shared<Inspector>(results.problem, *slot.key) : nullptr;
      slot.calls = -1;
    }
    // A look that is under way gets to finish, or nothing would show while the timeline plays.
    if (!wanted || slot.job.active() || slot.calls == wantedCalls_ ||
        experiment.studies.front != Panel::Inspector)
      continue;
    slot.calls = wantedCalls_;
    slot.job.start(host, [inspector = slot.inspector, calls = wantedCalls_](auto& outbox) {
      outbox.send(inspector->inspect(calls, outbox));
    });
  }
}

void StudyRunner::updateTheory(JobHost& host, Results& results) {
  decltype(theory_.key) key;
  if (const auto& study = results.experiment.studies.theory; study && results.optimum) {
    key = {trialOf(results.experiment, study->method), study->theorem, study->seeds};
  }
  if (!theory_.renew(key)) return;
  results.theory.reset();
  results.studyTrouble.erase(Panel::Theory);
  if (!key) return;
  theory_.job.start(
      host, [problem = results.problem, optimum = results.optimum, inputs = *key](auto& outbox) {
        const auto& [trial, theorem, seeds] = inputs;
        outbox.send(checkTheorem(theorem, *problem, trial, seeds, *optimum, outbox));
      });
}

void StudyRunner::updateMap(JobHost& host, Results& results) {
  decltype(map_.key) key;
  if (const auto& study = results.experiment.studies.map) {
    // Without the two parameters, so that adopting a cell does not redo the map.
    Trial trial = trialOf(results.experiment, study->method);
    for (const std::string& varied : {study->x.key, study->y.key})
      trial.method.parameters.erase(varied);
    key = {trial, study->x, study->y};
  }
  if (!map_.renew(key)) return;
  results.map.clear();
  results.studyTrouble.erase(Panel::Map);
  if (!key) return;
  map_.job.start(host, [problem = results.problem, inputs = *key](auto& outbox) {
    const auto& [trial, x, y] = inputs;
    mapParameters(*problem, trial, x, y, outbox, [&](const MapCell& cell) { outbox.send(cell); });
  });
}

void StudyRunner::updateSweep(JobHost& host, Results& results) {
  decltype(sweep_.key) key;
  if (const auto& study = results.experiment.studies.sweep) {
    RunRequest request =
        runRequest(results.experiment, results.experiment.methods[study->method].spec);
    request.method.parameters.erase(study->range.key);
    if (canRecord(request, results)) key = {request, study->range};
  }
  if (!sweep_.renew(key)) return;
  results.sweep.assign(key ? key->second.count : 0, {});
  results.studyTrouble.erase(Panel::Sweep);
  if (!key) return;
  sweep_.job.start(host, [problem = results.problem, optimum = results.optimum, base = key->first,
                          range = key->second](auto& outbox) {
    parallelFor(range.count, [&](Index k) {
      RunRequest request = base;
      request.method.parameters[range.key] = range.at(static_cast<double>(k));
      outbox.send({k, recordRun(problem, request, optimum, outbox)});
    });
  });
}

void StudyRunner::updateProjection(JobHost& host, Results& results) {
  const Experiment& experiment = results.experiment;
  decltype(projection_.key) key;
  const auto running = [](const Trace& trace) {
    return trace.outcome.status == RunStatus::Running;
  };
  if (results.projects() && results.optimum && std::ranges::none_of(results.traces, running)) {
    key.emplace().second = experiment.view.coordinates;
    for (const MethodEntry& entry : experiment.methods) {
      if (!entry.hidden) key->first.push_back(runRequest(experiment, entry.spec));
    }
  }
  if (!projection_.renew(key)) return;
  results.plane.reset();
  results.studyTrouble.erase(Panel::Runs);
  if (!key) return;
  Iterates iterates;
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    if (experiment.methods[k].hidden || results.traces[k].outcome.status != RunStatus::Finished)
      continue;
    for (const Sample& sample : results.traces[k].samples) {
      if (!sample.w.empty()) iterates.push_back(sample.w);
    }
  }
  projection_.job.start(host, [all = std::move(iterates), optimum = results.optimum,
                               chosen = key->second](auto& outbox) {
    outbox.send(chosen.empty() ? principalPlane(all, optimum->w, outbox)
                               : coordinatePlane(all, optimum->w, {chosen[0] - 1, chosen[1] - 1}));
  });
}

bool StudyRunner::collect(Results& results) {
  const auto noteFor = [&](Panel panel) {
    return [&results, panel](const Failure& failure) {
      results.studyTrouble[panel] = failure.message;
    };
  };
  bool news = false;
  for (std::size_t k = 0; k < seeds_.size(); ++k) {
    // A method that cannot run already says so through its own trace.
    news |= seeds_[k].job.collect(
        [&](SeedSummary summary) { results.seeds[k] = std::move(summary); }, [](const Failure&) {});
    news |= inspectors_[k].job.collect(
        [&](Inspection seen) { results.inspections[k] = std::move(seen); },
        [&](const Failure&) { results.inspections[k].reset(); });
  }
  news |= theory_.job.collect([&](TheoremCheck check) { results.theory = std::move(check); },
                              noteFor(Panel::Theory));
  news |= map_.job.collect([&](const MapCell& cell) { results.map.push_back(cell); },
                           noteFor(Panel::Map));
  news |= sweep_.job.collect(
      [&](std::pair<Index, Trace> curve) { results.sweep[curve.first] = std::move(curve.second); },
      noteFor(Panel::Sweep));
  news |= projection_.job.collect(
      [&](Plane plane) { results.plane = std::make_shared<const Plane>(std::move(plane)); },
      noteFor(Panel::Runs));
  return news;
}

template <class Self, class Visit>
void StudyRunner::forEachMemo(Self& self, Visit visit) {
  for (auto& memo : self.seeds_) visit(memo, "Running the seeds");
  visit(self.theory_, "Checking the theorem");
  visit(self.map_, "Mapping");
  visit(self.sweep_, "Sweeping");
  visit(self.projection_, "Projecting");
  for (auto& memo : self.inspectors_) visit(memo, "Inspecting");
}

void StudyRunner::stop() {
  forEachMemo(*this, [](auto& memo, const char* /*text*/) {
    if (!memo.job.active()) return;
    memo.job.cancel();
    memo.interrupted = true;
  });
}

std::optional<Activity> StudyRunner::activity() const {
  std::optional<Activity> first;
  forEachMemo(*this, [&](const auto& memo, const char* text) {
    if (!first && memo.job.active()) first = Activity{text, memo.job.progress()};
  });
  return first;
}

Experiment tuneExperiment(Experiment experiment, const Problem& problem,
                          std::shared_ptr<const Optimum> optimum, Monitor& monitor) {
  if (!optimum) optimum = std::make_shared<Optimum>(findOptimum(problem, monitor));
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    monitor.report(static_cast<double>(k) / static_cast<double>(experiment.methods.size()));
    experiment.methods[k].spec = tuneMethod(problem, trialOf(experiment, k), *optimum, monitor);
  }
  return experiment;
}

}  // namespace sarah
