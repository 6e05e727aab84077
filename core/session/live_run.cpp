#include "core/session/live_run.h"

#include <chrono>
#include <mutex>
#include <optional>
#include <utility>

#include "core/session/recorder.h"

namespace sarah {

/// What the owner's thread and the pool share.
class LiveRun::Work {
 public:
  Work(std::shared_ptr<Outbox<Batch>> outbox, std::shared_ptr<const Problem> problem,
       RunRequest request, std::shared_ptr<const Optimum> optimum)
      : outbox_(std::move(outbox)),
        problem_(std::move(problem)),
        request_(std::move(request)),
        optimum_(std::move(optimum)) {}

  Outbox<Batch>& outbox() { return *outbox_; }

  /// Returns whether it is out of the pool and has to be put there.
  bool setWanted(bool wanted) {
    const std::scoped_lock lock(mutex_);
    wanted_ = wanted;
    return wanted && !std::exchange(inPool_, true);
  }

  /// A Workers::Slice.
  std::optional<double> takeSlice() {
    if (!staysInPool()) return std::nullopt;
    if (outbox_->attempt([&] { record(); }) && !recorder_->done()) return recorder_->progress();
    recorder_.reset();
    return std::nullopt;
  }

 private:
  bool staysInPool() {
    const std::scoped_lock lock(mutex_);
    inPool_ = wanted_;
    return inPool_;
  }

  void record() {
    constexpr auto kSliceTime = std::chrono::milliseconds(3);
    if (!recorder_) recorder_ = std::make_unique<Recorder>(problem_, request_, optimum_);
    // The clock decides only how samples are batched, never which are taken.
    const auto deadline = std::chrono::steady_clock::now() + kSliceTime;
    Batch batch;
    do {
      recorder_->recordSome(batch.samples, *outbox_);
    } while (!recorder_->done() && std::chrono::steady_clock::now() < deadline);
    if (recorder_->done()) batch.outcome = recorder_->takeOutcome();
    outbox_->report(recorder_->progress());
    if (recorder_->done() || !batch.samples.empty()) outbox_->send(std::move(batch));
    if (recorder_->done()) outbox_->close();
  }

  std::shared_ptr<Outbox<Batch>> outbox_;
  std::shared_ptr<const Problem> problem_;
  RunRequest request_;
  std::shared_ptr<const Optimum> optimum_;
  std::unique_ptr<Recorder> recorder_;
  std::mutex mutex_;
  bool wanted_ = false;
  /// It stays true once the run is over, so that it never joins again.
  bool inPool_ = false;
};

void LiveRun::start(JobHost& host, std::shared_ptr<const Problem> problem,
                    const RunRequest& request, std::shared_ptr<const Optimum> optimum) {
  work_ = std::make_shared<Work>(job_.open(host), std::move(problem), request, std::move(optimum));
  joinPool(host);
}

void LiveRun::joinPool(JobHost& host) {
  paused_ = false;
  if (!work_->setWanted(true)) return;
  work_->outbox().attempt(
      [&] { host.workers.interleave([work = work_] { return work->takeSlice(); }); });
}

void LiveRun::pause() {
  if (!isRunning()) return;
  paused_ = true;
  work_->setWanted(false);
}

void LiveRun::resume(JobHost& host) {
  if (!paused_) return;
  joinPool(host);
  // Its last samples, or its end, may have arrived during the pause.
  host.doorbell.ring();
}

bool LiveRun::collect(Trace& trace) {
  if (paused_) return false;
  const auto receive = [&](Batch batch) {
    trace.append(std::move(batch.samples));
    trace.outcome = std::move(batch.outcome);
  };
  const bool news = job_.collect(receive, [&](const Failure& failure) {
    trace.outcome = {.status = RunStatus::Refused, .trouble = "cannot run: " + failure.message};
  });
  if (!job_.active()) work_.reset();
  return news;
}

}  // namespace sarah
