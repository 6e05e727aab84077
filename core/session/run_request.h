#pragma once

#include <cstdint>
#include <vector>

#include "core/experiment/experiment.h"

namespace sarah {

/// All that decides a trace on a given problem. Equal requests give equal traces, so a finished
/// run is kept for as long as its request stays the same.
struct RunRequest {
  MethodSpec method;
  std::vector<double> start;
  std::uint32_t seed = 1;
  double passes = 1;
  MeasureSet measures;
  /// Keeps some iterates even beyond two dimensions.
  bool keepIterates = false;
  /// A budget of at most this many oracle calls is recorded update by update.
  Index mostSamples = 6000;

  /// Whether its trace holds all that the other's would, as it does once a plot has been hidden.
  bool covers(RunRequest other) const {
    other.measures.addAll(measures);
    return *this == other;
  }
  bool operator==(const RunRequest&) const = default;
};

/// The request for one of an experiment's methods.
RunRequest runRequest(const Experiment& experiment, const MethodSpec& method);

}  // namespace sarah
