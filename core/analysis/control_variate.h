#pragma once

#include <cstdint>
#include <vector>

namespace sarah {

/// A height in centimetres, today and a year ago.
struct Pupil {
  double today = 0;
  double lastYear = 0;
};

/// A generated class, whose mean height today is to be estimated from one pupil.
struct ControlVariate {
  static constexpr double kMeanToday = 150;
  static constexpr double kMeanLastYear = 144;
  /// The standard deviation of either year's heights.
  static constexpr double kSpread = 8;

  std::vector<Pupil> pupils;

  /// X − Y + 𝔼Y.
  static double corrected(const Pupil& pupil) {
    return pupil.today - pupil.lastYear + kMeanLastYear;
  }
  /// That of corrected(), over the class.
  double variance() const;
};

/// The class has exactly these means and spreads, and this correlation between the two years.
/// Today's heights depend on the seed alone.
ControlVariate makeControlVariate(double correlation, std::uint32_t seed);

}  // namespace sarah
