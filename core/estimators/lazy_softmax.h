#pragma once

#include "core/estimators/estimator.h"

namespace sarah {

/// The formulas of the estimators in estimator.h.
enum class EstimatorFormula : std::uint8_t { Plain, Anchored, Table, Recursive, Sarge };

/// The estimator in O(non-zeros × classes) per update. Null unless the problem is a softmax model
/// and the options allow lazy steps on it.
std::unique_ptr<Estimator> makeLazySoftmax(const EstimatorOptions& options,
                                           EstimatorFormula formula);

}  // namespace sarah
