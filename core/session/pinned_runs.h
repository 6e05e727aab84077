#pragma once

#include "core/session/results.h"

namespace sarah {

/// One finished run of one pin.
struct PinnedRun {
  const Results* results = nullptr;
  /// Its place among the pin's methods, and the pin's among the pins.
  std::size_t method = 0;
  std::size_t pin = 0;
  std::string name;
  /// The experiment's own, if the problem is the same.
  Baseline baseline;
};

/// Those worth showing. A pinned run that the experiment still shows itself is left out, and so is
/// one that an earlier pin holds.
std::vector<PinnedRun> pinnedRuns(const Results& results);

}  // namespace sarah
