#pragma once

#include "core/analysis/parameter_search.h"
#include "core/engine/trace.h"

namespace sarah {

namespace limits {
inline constexpr Index kSweepCurves = 16;
}  // namespace limits

/// A family of curves, one for each value of a parameter.
struct SweepStudy {
  using Findings = std::vector<Trace>;

  std::size_t method = 0;
  ParameterRange range;
  bool operator==(const SweepStudy&) const = default;
};

}  // namespace sarah
