#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

#include "core/support/index.h"

namespace sarah {

/// NumPy's RandomState(seed).random_sample(). The std:: distributions differ between standard
/// libraries, so none is used.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  double uniform() {
    const auto high = static_cast<std::int64_t>(engine_() >> 5U);
    const auto low = static_cast<std::int64_t>(engine_() >> 6U);
    return static_cast<double>(high * (1LL << 26) + low) * 0x1p-53;
  }

  Index below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }

  /// Box and Muller's transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log1p(-uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  // std::mt19937 with 32-bit words: the same numbers, and a refill that vectorises twice as wide.
  std::mersenne_twister_engine<std::uint32_t, 32, 624, 397, 31, 0x9908b0df, 11, 0xffffffff, 7,
                               0x9d2c5680, 15, 0xefc60000, 18, 1812433253>
      engine_;
};

/// Offsets from an experiment's seed, modulo 2³², that keep its random streams apart.
inline constexpr std::uint32_t kScheduleStream = 1U << 31U;
inline constexpr std::uint32_t kStartStream = 1U << 30U;
inline constexpr std::uint32_t kDrawnIterateStream = 1U << 29U;

}  // namespace sarah
