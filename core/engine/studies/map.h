#pragma once

#include "core/analysis/parameter_search.h"

namespace sarah {

namespace limits {
inline constexpr Index kMapSide = 64;
}  // namespace limits

/// A run for each pair of values of two parameters.
struct MapStudy {
  /// In the order in which they were finished.
  using Findings = std::vector<MapCell>;

  std::size_t method = 0;
  ParameterRange x;
  ParameterRange y;
  bool operator==(const MapStudy&) const = default;
};

}  // namespace sarah
