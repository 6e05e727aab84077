#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/methods/method_spec.h"
#include "core/support/geometry.h"

namespace sarah {

/// The change to an experiment that makes a failed assumption hold. Empty parts stay as they are.
struct Remedy {
  /// An instruction, such as "Restart from a uniformly drawn iterate".
  std::string text;
  /// The id of a method to study in place of the present one.
  std::string method;
  Parameters parameters;
  std::optional<Quantity> l2;
  std::optional<Quantity> l1;
  std::optional<double> passes;
  bool usesOwnStart = false;
};

/// The steps with which an assumption holds, while all other settings stay as they are.
struct StepRange {
  /// Empty if there are none.
  Span steps;
  /// The upper end as the theorem writes it, such as "1/(4L)". Empty where it follows from a rate.
  std::string limit;
};

/// One line of a theorem's checklist, judged for one run.
struct Assumption {
  std::string text;
  bool holds = false;
  /// It may be true, but the program has only an estimate or no way to tell. It does not hold.
  bool uncertain = false;
  /// Without it there is not even a left side to measure.
  bool neededToMeasure = false;
  /// The keys of the method's parameters that decide it.
  std::vector<std::string> parameters;
  /// Set if the step is among them.
  std::optional<StepRange> stepRange;
  std::optional<Remedy> remedy;
};

inline bool allHold(const std::vector<Assumption>& assumptions) {
  return std::ranges::all_of(assumptions, &Assumption::holds);
}

}  // namespace sarah
