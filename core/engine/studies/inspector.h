#pragma once

#include <optional>

#include "core/analysis/inspection.h"

namespace sarah {

/// The three parts of an estimate, their sum, and the true gradient.
inline constexpr Index kMostInspectorArrows = 5;

/// Takes apart the update at the timeline's position.
struct InspectorStudy {
  /// Once there is a problem, one entry for each method.
  using Findings = std::vector<std::optional<Inspection>>;

  /// A place in the experiment's list of methods, as in all studies.
  std::size_t method = 0;
  /// How many of the update's arrows are drawn, to build it up one by one. 0 draws all.
  Index arrows = 0;
  /// Leaves out the curves, and in a lesson also the code and the numbers.
  bool picturesOnly = false;
  bool operator==(const InspectorStudy&) const = default;
};

}  // namespace sarah
