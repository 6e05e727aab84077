#pragma once

#include <optional>

#include "core/estimators/estimator.h"

namespace sarah {

/// A running sum: sum ← decay·sum + gain·(the new value).
struct RunningSum {
  double decay = 1;
  double gain = 1;
};

/// The step rules of momentum, AdaGrad, RMSProp and Adam, in the terms of adaptive_kernel.h.
struct AdaptiveRule {
  /// Of v, and of v². At least one of them must be there.
  std::optional<RunningSum> mean;
  std::optional<RunningSum> squares;
  /// Divides each sum by 1 − decayᵗ, for its start at zero.
  bool corrected = false;
};

/// The plain estimator under this rule, with one sweep over w for each update. Where that does not
/// apply, as with a proximal term, it uses options.stepRule, which must be the same rule.
std::unique_ptr<Estimator> makeAdaptiveEstimator(const EstimatorOptions& options,
                                                 const AdaptiveRule& rule);

}  // namespace sarah
