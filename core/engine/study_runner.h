#pragma once

#include <tuple>

#include "core/engine/results.h"
#include "core/engine/run_request.h"

namespace sarah {

/// The part of a Session that computes the open studies. Each is redone only when its inputs
/// change.
class StudyRunner {
 public:
  /// Starts what is due and forgets what is outdated. `results` must have its problem.
  void update(JobHost& host, Results& results);
  /// Returns whether there was news.
  bool collect(Results& results);
  /// The oracle calls on the timeline at which the inspector looks.
  void inspectAt(Index calls) { wantedCalls_ = calls; }
  /// Cancels what is running, so that the next update() starts it again.
  void stop();
  std::optional<Activity> activity() const;

 private:
  /// A job, and the inputs that it was started for.
  template <class Key, class Item>
  struct Memo {
    std::optional<Key> key;
    Job<Item> job;
    bool interrupted = false;

    /// True, with the old job cancelled, if the inputs have changed.
    bool renew(std::optional<Key> wanted) {
      if (!std::exchange(interrupted, false) && wanted == key) return false;
      key = std::move(wanted);
      job.cancel();
      return true;
    }
  };

  struct InspectorSlot : Memo<Trial, Inspection> {
    std::shared_ptr<Inspector> inspector;
    Index calls = -1;
  };

  void updateSeeds(JobHost& host, Results& results);
  void updateInspections(JobHost& host, Results& results);
  void updateTheory(JobHost& host, Results& results);
  void updateMap(JobHost& host, Results& results);
  void updateSweep(JobHost& host, Results& results);
  void updateProjection(JobHost& host, Results& results);
  template <class Self, class Visit>
  static void forEachMemo(Self& self, Visit visit);

  std::vector<Memo<std::pair<RunRequest, Index>, SeedSummary>> seeds_;
  std::vector<InspectorSlot> inspectors_;
  Index wantedCalls_ = std::numeric_limits<Index>::max();
  Memo<std::tuple<Trial, Theorem, Index>, TheoremCheck> theory_;
  Memo<std::tuple<Trial, ParameterRange, ParameterRange>, MapCell> map_;
  Memo<std::pair<RunRequest, ParameterRange>, std::pair<Index, Trace>> sweep_;
  Memo<std::pair<std::vector<RunRequest>, std::vector<Index>>, Plane> projection_;
};

/// The experiment with each method's best step and inner size. `optimum` may be null.
Experiment tuneExperiment(Experiment experiment, const Problem& problem,
                          std::shared_ptr<const Optimum> optimum, Monitor& monitor);

}  // namespace sarah
