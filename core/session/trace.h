#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/drift_evidence.h"
#include "core/experiment/sample.h"

namespace sarah {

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
