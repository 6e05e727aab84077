#pragma once

#include <memory>

#include "core/analysis/optimum.h"
#include "core/session/job.h"
#include "core/session/run_request.h"
#include "core/session/trace.h"

namespace sarah {

/// One method's run on the engine's pool. It streams its samples, and can be paused and go on where
/// it was. Destroying or replacing it cancels the run.
class LiveRun {
 public:
  /// `optimum` may be null unless a measure needs it.
  void start(JobHost& host, std::shared_ptr<const Problem> problem, const RunRequest& request,
             std::shared_ptr<const Optimum> optimum);
  /// The run leaves the pool within a few milliseconds, or at the end of a longer update.
  void pause();
  /// Does nothing unless it is paused.
  void resume(JobHost& host);
  /// Adds what has arrived to `trace`, unless it is paused. Returns whether there was news.
  bool collect(Trace& trace);

  /// It has started, and has not sent its end yet.
  bool isUnfinished() const { return job_.active(); }
  bool isRunning() const { return job_.active() && !paused_; }
  double progress() const { return job_.progress(); }

 private:
  struct Batch {
    std::vector<Sample> samples;
    Outcome outcome;
  };
  class Work;

  void joinPool(JobHost& host);

  Job<Batch> job_;
  std::shared_ptr<Work> work_;
  bool paused_ = false;
};

}  // namespace sarah
