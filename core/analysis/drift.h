#pragma once

#include <optional>

#include "core/analysis/drift_evidence.h"
#include "core/methods/method_info.h"
#include "core/problems/problem.h"

namespace sarah {

/// Looks for the drift of a recursive estimator: F climbs above its start while ‖v‖² falls, because
/// v has gathered errors and no longer follows ∇f. The recorder shows it each measurement, and asks
/// for its finding at the end, which costs one gradient if F has climbed.
class DriftWatch {
 public:
  DriftWatch(const MethodInfo& method, double startObjective);

  /// After every sample; `estimate` is ‖v‖².
  void seeEstimate(double estimate, bool sawFullGradient);
  /// After those where F is measured too.
  void seeObjective(double objective, const Vector& w, Index calls);
  std::optional<Drift> finding(const Problem& problem) const;

 private:
  bool isRecursive_;
  double highest_;
  double lastObjective_;
  double estimate_ = kNaN;
  double loopEstimate_ = kNaN;
  bool restarted_ = true;
  std::optional<Drift> peak_;
  Vector lastIterate_;
  Vector peakIterate_;
  /// The move that led there.
  Vector peakMove_;
};

}  // namespace sarah
