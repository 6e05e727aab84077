#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/experiment/measure.h"
#include "core/support/index.h"

namespace sarah {

/// The state of a run after one update, with the extremes of the updates since the last sample.
class Sample {
 public:
  Sample() { values_.fill(kNaN); }

  /// NaN where it was not measured. The residual is never stored: F* may arrive later.
  double& operator[](Measure measure) { return values_[static_cast<std::size_t>(measure)]; }
  double operator[](Measure measure) const { return values_[static_cast<std::size_t>(measure)]; }
  double position(XAxis axis, Index n) const {
    if (axis == XAxis::Passes) return static_cast<double>(calls) / static_cast<double>(n);
    return axis == XAxis::Updates ? static_cast<double>(updates) : seconds;
  }

  Index calls = 0;
  Index updates = 0;
  double seconds = 0;
  double leastEstimate = kNaN;
  double mostEstimate = kNaN;
  double meanEstimate = kNaN;
  /// A full gradient was taken since the last sample.
  bool snapshot = false;
  /// It was taken by this very update.
  bool fullUpdate = false;
  /// The iterate: always where it can be drawn directly, otherwise only where it is asked for.
  std::vector<double> w;
  /// The same again where it was asked for, so that the job that projects it need not copy it.
  std::shared_ptr<const std::vector<double>> sharedW;
  /// On the plane: the first component that this very update drew. Empty for a full gradient.
  std::optional<Index> drawn;

 private:
  std::array<double, kMeasureCount> values_{};
};

}  // namespace sarah
