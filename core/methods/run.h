#pragma once

#include <memory>

#include "core/methods/method_context.h"
#include "core/support/monitor.h"

namespace sarah {

/// The oracle calls in `passes` effective passes: a run ends with the first update to reach them.
Index callBudget(double passes, Index n);

/// For a run whose next estimate is to be looked at. Only its script says what a scripted method
/// draws.
StepPath pathForPreviews(const MethodSpec& spec);

/// The start that `start` stands for: the problem's own if it is empty.
Vector resolveStart(const Problem& problem, const std::vector<double>& start, std::uint32_t seed);

/// One method on one problem. It can pause after any update; where it pauses, and what is read
/// from it, never changes its iterates. Whatever moves a script on may throw ScriptError.
class Run {
 public:
  /// `problem` must outlive the run. Throws InputError if the method does not fit it.
  Run(const Problem& problem, const MethodSpec& spec, const Vector& start, std::uint32_t seed,
      StepPath path = StepPath::Fastest);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() = default;

  /// Takes one update. Like all that follow, it does nothing once the method has ended.
  void step();
  /// Takes all updates that end with fewer than `calls` oracle calls spent.
  void advanceBelow(Index calls);
  /// Takes updates until `calls` oracle calls are spent.
  void advanceTo(Index calls);

  /// The same two, in stretches short enough for `monitor` to cancel them promptly.
  void advanceBelow(Index calls, const Monitor& monitor);
  void advanceTo(Index calls, const Monitor& monitor);
  void advanceToUpdate(Index updates, const Monitor& monitor);
  /// One such stretch of advanceBelow(). Returns whether that has no more to take.
  bool approach(Index calls, const Monitor& monitor);

  const Tally& tally() const { return tally_; }
  const Settings& settings() const { return settings_; }
  /// The last update's result. After next(), it is where the next update starts instead.
  Vector iterate() const { return estimator_->iterate(); }
  /// ‖v‖² over the updates since the last call.
  NormLog takeNorms() { return std::exchange(norms_, {}); }

  /// The coming updates, or none. Any restart before them has then taken place.
  const Action& next();
  /// Whether the method has no further update, as when a script has returned.
  bool ended() { return next().count == 0; }
  bool nextEndsBelow(Index calls) { return !ended() && tally_.calls + nextCost() < calls; }
  Estimator& estimator() { return *estimator_; }
  const Problem& problem() const { return context_.problem; }

 private:
  Index nextCost();
  Index stretch() const;
  void take(Index count);

  Settings settings_;
  std::unique_ptr<Estimator> estimator_;
  Random random_;
  Tally tally_;
  MethodContext context_;
  Schedule schedule_;
  Action pending_;
  NormLog norms_;
  Index updatesAtSnapshot_ = 0;
};

}  // namespace sarah
