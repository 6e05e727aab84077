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
  constexpr double kLeastFall = 2;
  if (!isRecursive_) return;
  const bool rose = objective > std::exchange(lastObjective_, objective);
  const bool withinLoop = !std::exchange(restarted_, false);
  if (rose && withinLoop && objective > highest_ && loopEstimate_ > kLeastFall * estimate_) {
    highest_ = objective;
    peak_ = Drift{calls, loopEstimate_ / estimate_};
    peakIterate_ = w;
    peakMove_ = w - lastIterate_;
  }
  lastIterate_ = w;
}

std::optional<Drift> DriftWatch::finding(const Problem& problem) const {
  return peak_ && problem.smoothGradient(peakIterate_).dot(peakMove_) > 0 ? peak_ : std::nullopt;
}

}  // namespace sarah
