#pragma once

#include <functional>

#include "core/analysis/optimum.h"
#include "core/analysis/search/tuning.h"
#include "core/analysis/theory/theorems.h"
#include "core/analysis/trial.h"

namespace sarah {

/// Values of one parameter, evenly spaced on a logarithmic scale.
struct ParameterRange {
  std::string key = "step";
  /// The first value, which also gives the unit.
  Quantity from;
  /// The last value's factor, in that unit.
  double to = 1;
  Index count = 16;

  /// Throws InputError unless 0 < from < to, in one unit.
  static ParameterRange between(std::string key, const Quantity& from, const Quantity& to,
                                Index count);
  /// Rounded to three digits. A fraction of k reaches between the values, for a cell's edges.
  Quantity at(double k) const;
  bool operator==(const ParameterRange&) const = default;
};

/// A range that shows the parameter's whole story on this problem.
ParameterRange usualRange(const MethodSpec& method, const std::string& key,
                          const Constants& constants, Index count);
/// The keys of the method's numerical parameters.
std::vector<std::string> numericKeys(const MethodSpec& method);
std::vector<std::string> numericKeys(const std::string& methodId);

/// "η = 0.5/L", for value number k of the range.
std::string settingText(const MethodSpec& method, const ParameterRange& range, Index k);

struct MapCell {
  Index column = 0;
  Index row = 0;
  /// F at the end of the run; infinite if it diverged.
  double objective = kNaN;
  /// Whether a theorem promises convergence for this very run, and which ones do.
  bool guaranteed = false;
  std::vector<Theorem> theorems;

  bool isCoveredBy(Theorem theorem) const { return std::ranges::count(theorems, theorem) > 0; }
};

/// Why a theorem covers no cell of a map.
struct MapObstacles {
  std::vector<Assumption> failed;
  /// Empty if they fail in every cell. Otherwise it is the settings of the corner at which fewest
  /// assumptions fail, and `failed` holds those.
  std::string corner;
};
MapObstacles mapObstacles(Theorem theorem, const ProblemFacts& facts, Trial trial,
                          const ParameterRange& x, const ParameterRange& y);

/// So many cells, the first that mapParameters() runs, make a coarse picture of the whole map.
inline constexpr Index kCoarseCells = 9;

/// Those cells after fewer passes, to show until the real ones are there.
struct MapSketch {
  double passes = 0;
  std::vector<MapCell> cells;
};

/// Empty where the real cells would come about as quickly.
MapSketch sketchMap(const Problem& problem, Trial trial, const ParameterRange& x,
                    const ParameterRange& y, const Monitor& monitor);

/// Runs the trial at every pair of values, each next cell as far as possible from those before it.
/// `report` is called from any thread.
void mapParameters(const Problem& problem, const ProblemFacts& facts, const Trial& trial,
                   const ParameterRange& x, const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report);
/// The same, with what is known of the problem before it is solved.
void mapParameters(const Problem& problem, const Trial& trial, const ParameterRange& x,
                   const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report);

}  // namespace sarah
