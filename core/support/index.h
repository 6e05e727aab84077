#pragma once

#include <cstddef>
#include <limits>

namespace sarah {

/// Signed, like Eigen's, for sizes, positions and counts.
using Index = std::ptrdiff_t;

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

namespace limits {
inline constexpr Index kLargestSeed = 0xFFFFFFFF;
}  // namespace limits

}  // namespace sarah
