#pragma once

#include <cmath>
#include <cstdint>

#include "core/support/index.h"

namespace sarah {

/// The loss φ(z, y) of a linear model, as a function of the margin z = x·w and the target y.
enum class MarginLoss : std::uint8_t { Logistic, Squares, Sigmoid, NegativeSquare };

/// ∂φ/∂z. An exponential that overflows gives the right limit, 0.
inline double lossSlope(MarginLoss loss, double z, double y) {
  if (loss == MarginLoss::Logistic) return -y / (1 + std::exp(y * z));
  if (loss == MarginLoss::Squares) return 2 * (z - y);
  if (loss == MarginLoss::NegativeSquare) return -2 * z;
  const double miss = 1 / (1 + std::exp(y * z));
  return -2 * y * miss * miss / (1 + std::exp(-y * z));
}

/// ∂²φ/∂z², for the two convex losses.
double lossCurvature(MarginLoss loss, double z);

/// The largest |∂²φ/∂z²|.
double curvatureBound(MarginLoss loss);

/// Replace margins with φ, or with ∂φ/∂z. `margins` needs room up to a multiple of simd::kPadding.
void marginsToLosses(MarginLoss loss, double* margins, const double* targets, Index count);
void marginsToSlopes(MarginLoss loss, double* margins, const double* targets, Index count);

}  // namespace sarah
