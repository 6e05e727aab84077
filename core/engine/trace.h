#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <memory>
#include "core/analysis/drift_evidence.h"
#include "core/engine/measure.h"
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

 private:
  std::array<double, kMeasureCount> values_{};
};

enum class RunStatus : std::uint8_t { Running, Finished, Diverged, Refused };

/// How a run ended.
struct Outcome {
  RunStatus status = RunStatus::Running;
  /// What went wrong, worded to follow the method's name; empty if nothing did.
  std::string trouble;
  Index calls = 0;
  Index updates = 0;
  double objective = kNaN;
  double estimate = kNaN;
  double seconds = 0;
  std::vector<double> w;
  double testError = kNaN;
  /// For a script: what it printed, and the line of its fault, or 0.
  std::string output;
  int faultLine = 0;
  /// For a script whose bias and variance were asked for, and could not be found by replaying it.
  bool lacksMoments = false;
  std::optional<Drift> drift;
};

/// What is known of a run so far. Its size is bounded, whatever the budget.
struct Trace {
  std::vector<Sample> samples;
  Outcome outcome;
  double bestObjective = kInfinity;

  void append(std::vector<Sample> more) {
    for (Sample& sample : more) {
      // The start may lie outside a constraint, where F is not a value that anyone has found.
      if (sample.updates > 0) bestObjective = std::min(bestObjective, sample[Measure::Objective]);
      samples.push_back(std::move(sample));
    }
  }
};

}  // namespace sarah
