#pragma once

#include "core/support/index.h"

namespace sarah::simd {

/// One update of momentum, AdaGrad, RMSProp or Adam. For each coordinate, with v = term + l2·w:
///
///     mean ← meanDecay·mean + meanGain·v,    squares ← squaresDecay·squares + squaresGain·v²,
///     w ← w − step·mean/(rootScale·√squares + 10⁻⁸).
///
/// Where `mean` is null, v stands in for it. Where `squares` is null, nothing is divided.
struct AdaptiveUpdate {
  double* w = nullptr;
  /// It is left all zero.
  double* term = nullptr;
  double* mean = nullptr;
  double* squares = nullptr;
  Index size = 0;
  double l2 = 0;
  double step = 0;
  double meanDecay = 0;
  double meanGain = 1;
  double squaresDecay = 1;
  double squaresGain = 1;
  double rootScale = 1;
};

/// Makes it in one sweep, with the CPU's widest vector instructions, and returns ‖v‖².
double sweep(const AdaptiveUpdate& update);

}  // namespace sarah::simd
