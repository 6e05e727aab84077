#pragma once

#include <optional>

#include "core/engine/many_seeds.h"

namespace sarah {

namespace limits {
inline constexpr Index kSeeds = 2000;
}  // namespace limits

/// More than one seed replaces each curve with its mean or median, and a band.
struct SeedStudy {
  /// Once there is a problem, one entry for each method.
  using Findings = std::vector<std::optional<SeedSummary>>;

  Index count = 1;
  bool median = false;
  bool operator==(const SeedStudy&) const = default;
};

}  // namespace sarah
