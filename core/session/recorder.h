#pragma once

#include <chrono>
#include <memory>

#include "core/analysis/drift.h"
#include "core/analysis/optimum.h"
#include "core/analysis/theory/divergence.h"
#include "core/methods/run.h"
#include "core/session/run_request.h"
#include "core/session/trace.h"

namespace sarah {

/// Drives a run to its budget and measures it on the way. When it measures depends on the problem's
/// size and the budget, never on the clock.
class Recorder {
 public:
  /// `optimum` may be null unless a measure needs it. Throws InputError if the method does not fit.
  Recorder(std::shared_ptr<const Problem> problem, RunRequest request,
           std::shared_ptr<const Optimum> optimum);

  bool done() const { return outcome_.status != RunStatus::Running; }
  double progress() const;
  /// Runs to the next sample, the first being the start, and appends it unless it has diverged.
  /// A script's fault ends the run as Refused.
  void recordNext(std::vector<Sample>& samples, const Monitor& monitor);
  /// A short part of that work, which appends the sample only if it gets there.
  void recordSome(std::vector<Sample>& samples, const Monitor& monitor);
  Outcome takeOutcome() { return std::move(outcome_); }

 private:
  /// Marks off the budget in equal stretches of oracle calls.
  struct Ruler {
    Ruler(Index budget, Index marks) : stride((budget + marks - 1) / marks) {}
    Index after(Index calls) const { return (calls / stride + 1) * stride; }
    Index stride;
  };

  template <class Work>
  void timed(Work work);
  void recordUpdates(std::vector<Sample>& samples, const Monitor& monitor);
  void measureNextEstimate(Sample& sample, const Monitor& monitor);
  void measureIterate(Sample& sample, bool fully);
  void finish(bool exploded, double objective);

  std::shared_ptr<const Problem> problem_;
  RunRequest request_;
  std::shared_ptr<const Optimum> optimum_;
  std::vector<const MeasureInfo*> measures_;
  Run run_;
  Index budget_;
  /// The run as it was at the last sample.
  Tally sampled_;
  Ruler sampleRuler_;
  Ruler measureRuler_;
  Ruler keepRuler_;
  Index nextKept_ = 0;
  /// Empty unless a script's bias and variance are wanted and affordable.
  std::optional<Ruler> replayRuler_;
  Index nextReplay_ = 0;
  bool lastWasMeasured_ = true;
  double startObjective_;
  DivergenceTest divergence_;
  DriftWatch drift_;
  bool started_ = false;
  double seconds_ = 0;
  Outcome outcome_;
};

}  // namespace sarah
