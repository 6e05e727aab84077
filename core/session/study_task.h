#pragma once

#include "core/session/results.h"
#include "core/session/run_request.h"

namespace sarah {

/// The part of the engine that keeps one study's findings in step with the experiment.
class StudyTask {
 public:
  virtual ~StudyTask() = default;

  /// One that brings its own data goes on when the experiment's problem changes or fails, and is
  /// updated without it.
  virtual bool bringsOwnData() const { return false; }

  /// Starts what is due and forgets what is outdated, also once the study is closed. `results` has
  /// its problem. `timelineCalls` is the timeline's position, in oracle calls.
  virtual void update(JobHost& host, Results& results, Index timelineCalls) = 0;
  /// Moves what the workers have sent into `results`. Returns whether there was news.
  virtual bool collect(Results& results) = 0;
  /// Cancels what is running, so that the next update() starts it again.
  virtual void stop() = 0;
  virtual std::optional<Activity> activity() const = 0;
};

/// A job, and the inputs that it was started for.
template <class Inputs, class Item>
struct CachedJob {
  std::optional<Inputs> inputs;
  Job<Item> job;
  bool interrupted = false;

  /// True, with the old job cancelled, if the inputs have changed or the job was interrupted.
  bool renew(std::optional<Inputs> wanted) {
    if (!std::exchange(interrupted, false) && wanted == inputs) return false;
    inputs = std::move(wanted);
    job.cancel();
    return true;
  }
  void stop() {
    interrupted = interrupted || job.active();
    job.cancel();
  }
};

/// A study that is one job, redone whenever its inputs change. A failure is kept as the trouble of
/// its page.
template <class Inputs, class Item>
class SingleJobTask : public StudyTask {
 public:
  void update(JobHost& host, Results& results, Index /*timelineCalls*/) final {
    std::optional<Inputs> inputs = inputsOf(results);
    if (results.rests(panel_) && inputs != cached_.inputs) inputs.reset();
    if (!cached_.renew(std::move(inputs))) return;
    results.studyTrouble.erase(panel_);
    clear(results);
    if (cached_.inputs) cached_.job.start(host, makeWork(results, *cached_.inputs));
  }
  bool collect(Results& results) final {
    return cached_.job.collect(
        [&](Item item) { receive(results, std::move(item)); },
        [&](const Failure& failure) { results.studyTrouble[panel_] = failure.message; });
  }
  void stop() final { cached_.stop(); }
  std::optional<Activity> activity() const final {
    if (!cached_.job.active()) return std::nullopt;
    return Activity{doing_, cached_.job.progress()};
  }

 protected:
  using Work = std::function<void(Outbox<Item>&)>;

  /// `doing` is what the status bar says meanwhile.
  SingleJobTask(Panel panel, std::string doing) : panel_(panel), doing_(std::move(doing)) {}

  /// All that decides the findings on this problem. Empty while the study is closed or must wait.
  virtual std::optional<Inputs> inputsOf(const Results& results) const = 0;
  virtual void clear(Results& results) const = 0;
  /// The work runs on another thread, so it must copy what it needs.
  virtual Work makeWork(const Results& results, const Inputs& inputs) const = 0;
  virtual void receive(Results& results, Item item) const = 0;

 private:
  Panel panel_;
  std::string doing_;
  CachedJob<Inputs, Item> cached_;
};

/// A study with a job for each of the experiment's methods.
template <class Slot>
class PerMethodTask : public StudyTask {
 public:
  void stop() final {
    for (Slot& slot : slots_) slot.stop();
  }
  std::optional<Activity> activity() const final {
    for (const Slot& slot : slots_) {
      if (slot.job.active()) return Activity{doing_, slot.job.progress()};
    }
    return std::nullopt;
  }

 protected:
  explicit PerMethodTask(std::string doing) : doing_(std::move(doing)) {}
  std::vector<Slot>& jobs() { return slots_; }

 private:
  std::string doing_;
  std::vector<Slot> slots_;
};

/// Some measures make a run wait for the optimum.
inline bool canRecord(const RunRequest& request, const Results& results) {
  return results.optimum || !request.measures.needsOptimum();
}

/// Projects the paths onto a plane. It is a setting of the view, and so not in the list of studies.
std::unique_ptr<StudyTask> makeProjectionTask();

}  // namespace sarah
