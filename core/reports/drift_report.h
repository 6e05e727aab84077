#pragma once

#include "core/session/results.h"

namespace sarah {

/// A visible run whose loss climbed well above its start through drift.
struct DriftReport {
  std::size_t method = 0;
  /// The sample with the highest loss.
  const Sample* peak = nullptr;
  /// What happened, in the run's own numbers, and what helps.
  std::string explanation;
};

/// The highest climb first. Empty while the curves are summaries of many seeds.
std::vector<DriftReport> driftReports(const Results& results);

}  // namespace sarah
