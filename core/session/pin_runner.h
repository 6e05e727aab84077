#pragma once

#include "core/session/study_task.h"

namespace sarah {

/// Keeps Results::pinned in step with an experiment's pins. A pin may have another problem than the
/// experiment, so each is computed in a session of its own, and outlives a change of the problem.
class PinRunner {
 public:
  void update(JobHost& host, Results& results);
  /// Returns whether there was news.
  bool collect(Results& results);
  void stop();
  std::optional<Activity> activity() const;

 private:
  struct Slot : CachedJob<Experiment, Results> {
    std::shared_ptr<const Results> found;
  };

  static void start(Slot& slot, JobHost& host, const Results& present);
  void publish(Results& results) const;

  std::vector<Slot> slots_;
};

}  // namespace sarah
