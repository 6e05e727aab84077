#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace sarah {

class NextUpdateInput;
class Sample;
struct IterateInput;
struct ProblemSpec;
struct UpdateInput;

/// What can be plotted against the progress of a run.
enum class Measure : std::uint8_t {
#define SARAH_MEASURE(name, describe) name,
#include "core/experiment/measure_list.inc"
#undef SARAH_MEASURE
};

inline constexpr std::size_t kMeasureCount =
    std::initializer_list<Measure>{
#define SARAH_MEASURE(name, describe) Measure::name,
#include "core/experiment/measure_list.inc"  // NOLINT(readability-duplicate-include)
#undef SARAH_MEASURE
    }
        .size();

/// One measure. The recorder, the plots, the menu, files and the CSV all follow from these.
struct MeasureInfo {
  /// Set from the list of measures.
  Measure measure{};
  std::string key;
  std::string symbol;
  std::string name;
  bool logarithmic = true;
  /// It costs extra work, so runs record it only while it is plotted.
  bool onDemand = false;

  /// It is taken by one of these three. The first is called at every sample, and so must be cheap.
  /// The other two are called as often as the loss is measured.
  double (*ofUpdate)(const UpdateInput&) = nullptr;
  double (*ofIterate)(const IterateInput&) = nullptr;
  double (*ofNextUpdate)(NextUpdateInput&) = nullptr;
  /// Or it is never stored, being the objective less a baseline that may arrive later.
  bool aboveBaseline = false;
  /// It comes at no further cost with these, and is recorded whenever one of them is asked for.
  std::vector<Measure> recordedWith;
  bool needsOptimum = false;
  bool needsTestData = false;
  /// Beyond enumerationLimit() rows it is estimated from a subset.
  bool sampledOnLargeData = false;

  /// Each sample has its extremes and its mean since the sample before.
  bool hasRange = false;
  bool smoothable = true;
  /// Whether a sample's value is zero by construction, and so has no place on a logarithmic axis.
  bool (*isExactlyZero)(const Sample&) = nullptr;
  /// The plot names the methods for which it is zero throughout.
  bool namesZeroCurves = false;
  /// In place of the symbol, where the right label depends on the problem or on F* being certain.
  const char* (*axisLabel)(const ProblemSpec&, bool certified) = nullptr;
  std::string whenEmpty = "No value above zero to show";
};

/// As measure_list.inc lists them, which is also where Measure gets its values.
const std::vector<MeasureInfo>& allMeasures();
const MeasureInfo& measureInfo(Measure measure);
std::vector<std::string> measureKeys();

class MeasureSet {
 public:
  void add(Measure measure) { bits_.set(static_cast<std::size_t>(measure)); }
  void addAll(const MeasureSet& others) { bits_ |= others.bits_; }
  bool has(Measure measure) const { return bits_.test(static_cast<std::size_t>(measure)); }
  /// Whether a run that is asked for this set records the measure.
  bool records(const MeasureInfo& info) const;
  /// Whether such a run must wait for the optimum.
  bool needsOptimum() const;
  bool operator==(const MeasureSet&) const = default;

 private:
  std::bitset<kMeasureCount> bits_;
};

/// The on-demand measures among `plots`.
MeasureSet extraMeasures(const std::vector<Measure>& plots);

enum class XAxis : std::uint8_t { Passes, Updates, Seconds };
inline const std::vector<std::string> kXAxisKeys{"passes", "updates", "seconds"};

}  // namespace sarah
