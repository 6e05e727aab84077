#pragma once

#include <optional>

#include "core/analysis/inspection.h"

namespace sarah {

/// Takes apart the update at the timeline's position.
struct InspectorStudy {
  /// Once there is a problem, one entry for each method.
  using Findings = std::vector<std::optional<Inspection>>;

  /// A place in the experiment's list of methods, as in all studies.
  std::size_t method = 0;
  bool operator==(const InspectorStudy&) const = default;
};

}  // namespace sarah
