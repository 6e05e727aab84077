#include "core/session/study_runner.h"

#include <numeric>

#include "core/experiment/comparison.h"
#include "core/experiment/links.h"
#include "core/session/study_info.h"

namespace sarah {

StudyRunner::StudyRunner() {
  for (const StudyInfo& study : allStudies()) {
    if (study.makeTask) tasks_.push_back(study.makeTask());
  }
  tasks_.push_back(makeProjectionTask());
}

void StudyRunner::update(JobHost& host, Results& results) {
  for (const auto& task : tasks_) {
    if (!task->bringsOwnData()) task->update(host, results, timelineCalls_);
  }
}

void StudyRunner::updateThoseWithOwnData(JobHost& host, Results& results) {
  for (const auto& task : tasks_) {
    if (task->bringsOwnData()) task->update(host, results, timelineCalls_);
  }
}

void StudyRunner::forgetProblem() {
  StudyRunner fresh;
  for (std::size_t k = 0; k < tasks_.size(); ++k) {
    if (tasks_[k]->bringsOwnData()) fresh.tasks_[k] = std::move(tasks_[k]);
  }
  *this = std::move(fresh);
}

bool StudyRunner::collect(Results& results) {
  bool news = false;
  for (const auto& task : tasks_) news |= task->collect(results);
  return news;
}

void StudyRunner::stop() {
  for (const auto& task : tasks_) task->stop();
}

std::optional<Activity> StudyRunner::activity() const {
  for (const auto& task : tasks_) {
    if (std::optional<Activity> busy = task->activity()) return busy;
  }
  return std::nullopt;
}

TunedExperiment tuneWithRecords(const Experiment& experiment, const Problem& problem,
                                std::shared_ptr<const Optimum> optimum, Monitor& monitor) {
  if (!optimum)
    optimum = std::make_shared<Optimum>(findOptimum(problem, experiment.passes, monitor));
  TunedExperiment tuned{experiment, {}, std::move(optimum)};
  std::vector<std::uint32_t> furtherSeeds(experiment.studies.seeds.count - 1);
  std::iota(furtherSeeds.begin(), furtherSeeds.end(), experiment.seed + 1);
  const Index tries =
      triesFor(problem, experiment.passes * static_cast<double>(experiment.studies.seeds.count));
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    monitor.report(static_cast<double>(k) / static_cast<double>(experiment.methods.size()));
    Monitor part(&monitor);
    tuned.records.push_back(searchSettings(
        problem, {trialOf(experiment, k), furtherSeeds, lockedKeys(experiment, k), tries},
        *tuned.optimum, part));
    tuned.experiment.methods[k].spec = tuned.records[k].best;
  }
  unlinkChanged(experiment, tuned.experiment);
  return tuned;
}

Experiment tuneExperiment(const Experiment& experiment, const Problem& problem,
                          std::shared_ptr<const Optimum> optimum, Monitor& monitor) {
  return tuneWithRecords(experiment, problem, std::move(optimum), monitor).experiment;
}

}  // namespace sarah
