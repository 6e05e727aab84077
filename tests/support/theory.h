#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "core/analysis/theory/theorems.h"
#include "tests/support/problems.h"

namespace sarah::test {

/// At every point both sides are finite, and the mean is above the bound by no more than rounding
/// and five standard errors. For an identity it is not below it by more, either.
inline testing::AssertionResult staysWithinBound(const TheoremCheck& check,
                                                 Claim claim = Claim::Inequality) {
  if (check.bound.empty() || check.bound.size() != check.mean.size())
    return testing::AssertionFailure() << "there is no bound";
  for (std::size_t k = 0; k < check.mean.size(); ++k) {
    const double error = check.meanError[k] + (check.boundError.empty() ? 0 : check.boundError[k]);
    // Rounding adds to a length, and most bounds are of its square.
    const double size = std::abs(check.bound[k]);
    const double rounding = check.floor + 2 * std::sqrt(size * check.floor) + 1e-9 * size;
    const double allowed = 2.5 * error + rounding;
    const double excess = check.mean[k] - check.bound[k];
    // Written so that NaN fails.
    if (!std::isfinite(allowed) ||
        !((claim == Claim::Identity ? std::abs(excess) : excess) <= allowed)) {
      return testing::AssertionFailure()
             << "at " << check.at[k] << " the mean is " << check.mean[k] << " and the bound "
             << check.bound[k] << ", with an error of " << error << " and a floor of "
             << check.floor;
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace sarah::test
