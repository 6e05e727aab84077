#include "core/session/study_runner.h"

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
  for (const auto& task : tasks_) task->update(host, results, timelineCalls_);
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

Experiment tuneExperiment(Experiment experiment, const Problem& problem,
                          std::shared_ptr<const Optimum> optimum, Monitor& monitor) {
  if (!optimum)
    optimum = std::make_shared<Optimum>(findOptimum(problem, experiment.passes, monitor));
  const Experiment before = experiment;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    monitor.report(static_cast<double>(k) / static_cast<double>(experiment.methods.size()));
    experiment.methods[k].spec = tuneMethod(problem, trialOf(experiment, k), *optimum, monitor);
  }
  unlinkChanged(before, experiment);
  return experiment;
}

}  // namespace sarah
