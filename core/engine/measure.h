#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <vector>

namespace sarah {

/// What can be plotted against the progress of a run.
enum class Measure : std::uint8_t {
  Estimate,
  Objective,
  Residual,
  Gradient,
  Distance,
  EstimatorError,
  TestError,
  Step,
  InnerLength,
  Bias,
  Variance,
  MeanSquaredError,
};
inline constexpr std::size_t kMeasureCount = 12;

struct MeasureInfo {
  Measure measure;
  std::string key;
  std::string symbol;
  std::string name;
  bool logarithmic;
  /// It costs extra work, so runs record it only while it is plotted.
  bool onDemand;
};

/// In the order of Measure.
const std::vector<MeasureInfo>& allMeasures();
const MeasureInfo& measureInfo(Measure measure);
std::vector<std::string> measureKeys();

class MeasureSet {
 public:
  void add(Measure measure) { bits_.set(static_cast<std::size_t>(measure)); }
  bool has(Measure measure) const { return bits_.test(static_cast<std::size_t>(measure)); }
  bool operator==(const MeasureSet&) const = default;

 private:
  std::bitset<kMeasureCount> bits_;
};

/// The on-demand measures among `plots`.
MeasureSet extraMeasures(const std::vector<Measure>& plots);

enum class XAxis : std::uint8_t { Passes, Updates, Seconds };
inline const std::vector<std::string> kXAxisKeys{"passes", "updates", "seconds"};

}  // namespace sarah
