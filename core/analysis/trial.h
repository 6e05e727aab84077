#pragma once

#include <cstdint>
#include <vector>

#include "core/methods/method_spec.h"

namespace sarah {

namespace limits {
inline constexpr double kPasses = 1e9;
}  // namespace limits

/// A run to be made: all that decides its iterates on a given problem.
struct Trial {
  MethodSpec method;
  /// Empty gives the problem's own start.
  std::vector<double> start;
  std::uint32_t seed = 1;
  double passes = 1;

  bool operator==(const Trial&) const = default;
};

}  // namespace sarah
