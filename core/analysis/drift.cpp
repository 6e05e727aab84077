#include "core/analysis/drift.h"

#include <utility>

#include "core/methods/common.h"

namespace sarah {

DriftWatch::DriftWatch(const MethodInfo& method, double startObjective)
    : isRecursive_(method.parts.memory == common::recursiveParts().memory ||
                   method.family == common::kRecursive),
      highest_(startObjective),
      lastObjective_(startObjective) {}

void DriftWatch::seeEstimate(double estimate, bool sawFullGradient) {
  estimate_ = estimate;
  if (sawFullGradient) loopEstimate_ = estimate;
  restarted_ = restarted_ || sawFullGradient;
}

void DriftWatch::seeObjective(double objective, const Vector& w, Index calls) {
  const bool rose = objective > std::exchange(lastObjective_, objective);
  const bool withinLoop = !std::exchange(restarted_, false);
  if (!isRecursive_ || !rose || !withinLoop || objective <= highest_ ||
      !(estimate_ < loopEstimate_))
    return;
  highest_ = objective;
  peak_ = Drift{calls, estimate_};
  peakIterate_ = w;
}

std::optional<Drift> DriftWatch::finding(const Problem& problem) const {
  // The error in v is then larger than v itself.
  constexpr double kLeastRatio = 4;
  if (!peak_) return std::nullopt;
  Drift drift = *peak_;
  drift.gradientNorm2 = problem.smoothGradient(peakIterate_).squaredNorm();
  return drift.gradientNorm2 > kLeastRatio * drift.estimateNorm2 ? std::optional(drift)
                                                                 : std::nullopt;
}

}  // namespace sarah
