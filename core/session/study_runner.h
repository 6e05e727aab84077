#pragma once

#include "core/session/study_task.h"

namespace sarah {

/// The part of a Session that computes the open studies. Each is redone only when its inputs
/// change.
class StudyRunner {
 public:
  StudyRunner();

  /// Starts what is due and forgets what is outdated. `results` must have its problem.
  void update(JobHost& host, Results& results);
  /// The same for the studies that need no problem of the experiment's.
  void updateThoseWithOwnData(JobHost& host, Results& results);
  /// Forgets all that was found on the experiment's problem.
  void forgetProblem();
  /// Returns whether there was news.
  bool collect(Results& results);
  /// The oracle calls on the timeline at which the inspector looks.
  void inspectAt(Index calls) { timelineCalls_ = calls; }
  /// Cancels what is running, so that the next update() starts it again.
  void stop();
  std::optional<Activity> activity() const;

 private:
  std::vector<std::unique_ptr<StudyTask>> tasks_;
  Index timelineCalls_ = std::numeric_limits<Index>::max();
};

struct TunedExperiment {
  Experiment experiment;
  /// For each method, what was tried.
  std::vector<TuningRecord> records;
  std::shared_ptr<const Optimum> optimum;
};

/// Tunes each method on the experiment's seeds, but for its locked parameters. `optimum` may be
/// null.
TunedExperiment tuneWithRecords(const Experiment& experiment, const Problem& problem,
                                std::shared_ptr<const Optimum> optimum, Monitor& monitor);
/// Only the experiment.
Experiment tuneExperiment(const Experiment& experiment, const Problem& problem,
                          std::shared_ptr<const Optimum> optimum, Monitor& monitor);

}  // namespace sarah
