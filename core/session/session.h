#pragma once

#include "core/session/live_run.h"
#include "core/session/pin_runner.h"
#include "core/session/results.h"
#include "core/session/run_request.h"
#include "core/session/study_runner.h"

namespace sarah {

/// The engine. It keeps Results in step with an experiment, computing on worker threads, and redoes
/// only what an edit has changed. Call it from one thread; no call but finish() blocks.
class Session {
 public:
  /// `onNews` is called on a worker thread when poll() has something to collect.
  explicit Session(std::function<void()> onNews = {}) : host_(std::move(onNews)) {}

  void submit(const Experiment& experiment);
  /// Offers data that is already loaded. The next submit() uses it if it has the same spec.
  void preload(const DataSpec& spec, std::shared_ptr<const PreparedData> data);
  /// Asks for contours that cover `box`, unless the present ones will do.
  void requestContours(Box box);

  /// Moves the step inspector to a point of the timeline, in oracle calls. It starts at the end.
  void inspectAt(double calls);
  /// From now on, a study is brought up to date only while its page is in front, as suits a window.
  void restHiddenPages() { results_.restsHiddenPages = true; }

  /// Collects what the workers have sent, and starts what that allows. Returns whether it changed.
  bool poll();
  /// Blocks until all work is done.
  void finish();
  /// The same, but it throws Cancelled soon after `monitor` has been cancelled.
  void finish(const Monitor& monitor);
  /// Stops all work and keeps what has arrived. After the next submit(), the runs go on where they
  /// were, and whatever else was unfinished starts again.
  void stop();

  const Results& results() const { return results_; }
  /// Empty when idle.
  std::optional<Activity> activity() const;
  /// How many jobs of each kind have been started; an edit should start only those it needs.
  struct JobCounts {
    Index loads = 0;
    Index optima = 0;
    Index contours = 0;
    Index runs = 0;
  };
  const JobCounts& jobCounts() const { return counts_; }

 private:
  struct RunSlot {
    RunRequest request;
    LiveRun run;
    std::shared_ptr<const Trace> lastGood;
  };

  void resetProblem();
  void matchRuns();
  /// What an edit of the script at a place can fall back on, if `next` is such an edit.
  std::shared_ptr<const Trace> fallbackFor(std::size_t place, const RunRequest& next) const;
  void startWhatIsReady();
  void startProblem();
  void updateOptimum();

  JobHost host_;
  Results results_;
  JobCounts counts_;
  std::pair<DataSpec, std::shared_ptr<const PreparedData>> offered_;
  std::optional<DataSpec> dataSpec_;
  std::optional<ProblemSpec> problemSpec_;
  std::optional<Box> viewedBox_;
  std::optional<Box> contourBox_;
  Job<std::shared_ptr<const PreparedData>> dataJob_;
  Job<std::shared_ptr<const Problem>> problemJob_;
  Job<Optimum> optimumJob_;
  /// The searchSteps() that the optimum, or its job, has.
  Index searchSteps_ = 0;
  Job<Contours> contourJob_;
  std::shared_ptr<const Plane> contourPlane_;
  std::vector<RunSlot> runs_;
  StudyRunner studies_;
  PinRunner pins_;
};

}  // namespace sarah
