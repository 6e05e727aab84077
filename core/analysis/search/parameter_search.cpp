#include "core/analysis/search/parameter_search.h"

#include <atomic>
#include <cmath>

#include "core/analysis/theory/guarantees.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {

namespace {

/// Any first few of them are spread evenly over the map.
std::vector<MapCell> cellsCoarseFirst(const ParameterRange& x, const ParameterRange& y) {
  std::vector<double> clearance(x.count * y.count, kInfinity);
  std::vector<MapCell> cells;
  cells.reserve(clearance.size());
  while (cells.size() < clearance.size()) {
    const Index next = std::ranges::max_element(clearance) - clearance.begin();
    const MapCell& cell = cells.emplace_back(MapCell{next % x.count, next / x.count});
    for (Index k = 0; k < std::ssize(clearance); ++k) {
      const Index row = k / x.count;
      const double across =
          static_cast<double>(k % x.count - cell.column) / static_cast<double>(x.count);
      const double up = static_cast<double>(row - cell.row) / static_cast<double>(y.count);
      clearance[k] = std::min(clearance[k], across * across + up * up);
    }
  }
  return cells;
}

Trial trialAt(const MapCell& cell, Trial trial, const ParameterRange& x, const ParameterRange& y) {
  trial.method.parameters[x.key] = x.at(static_cast<double>(cell.column));
  trial.method.parameters[y.key] = y.at(static_cast<double>(cell.row));
  return trial;
}

}  // namespace

ParameterRange ParameterRange::between(std::string key, const Quantity& from, const Quantity& to,
                                       Index count) {
  const bool rising =
      from.factor() >= 1e-100 && to.factor() > 1.001 * from.factor() && to.factor() <= 1e100;
  if (!rising || from.withFactor(to.factor()) != to)
    refuse("The range must rise from above 0, with both ends in the same unit.");
  return {std::move(key), from, to.factor(), count};
}

Quantity ParameterRange::at(double k) const {
  const double factor =
      from.factor() * std::pow(to / from.factor(), k / static_cast<double>(count - 1));
  return from.withFactor(k == std::round(k) ? roundedToDigits(factor, 3) : factor);
}

std::vector<std::string> numericKeys(const std::string& methodId) {
  return numericKeys(MethodSpec{.id = methodId});
}

std::vector<std::string> numericKeys(const MethodSpec& method) {
  std::vector<std::string> keys;
  for (const ParameterInfo& parameter : methodInfo(method).parameters) {
    if (std::holds_alternative<Quantity>(parameter.standard)) keys.push_back(parameter.key);
  }
  return keys;
}

ParameterRange usualRange(const MethodSpec& method, const std::string& key,
                          const Constants& constants, Index count) {
  const ParameterInfo& parameter = *methodInfo(method).findParameter(key);
  const Quantity unit =
      std::get<Quantity>(effectiveValue({method.id, {}, method.script}, parameter, constants));
  Interval range = parameter.slider;
  if (range.low <= 0) range.low = range.high / 20;
  // A script's default says more about its scale than any fixed range.
  if (method.script && unit.isNumber()) return {key, unit.withFactor(range.low), range.high, count};
  if (key == "step") range = unit.isNumber() ? Interval{1e-3, 3} : Interval{0.01, 4};
  if (key == "inner") range = constants.n < 50 ? Interval{0.4, 40} : Interval{0.03, 10};
  return {key, unit.withFactor(range.low), range.high, count};
}

std::string settingText(const MethodSpec& method, const ParameterRange& range, Index k) {
  return methodInfo(method).findParameter(range.key)->symbol + " = " +
         range.at(static_cast<double>(k)).text();
}

MapObstacles mapObstacles(Theorem theorem, const ProblemFacts& facts, Trial trial,
                          const ParameterRange& x, const ParameterRange& y) {
  std::optional<MapObstacles> fewest;
  for (const Index column : {Index{0}, x.count - 1}) {
    for (const Index row : {Index{0}, y.count - 1}) {
      trial.method.parameters[x.key] = x.at(static_cast<double>(column));
      trial.method.parameters[y.key] = y.at(static_cast<double>(row));
      MapObstacles everywhere{obstacles(theorem, facts, trial, {x.key, y.key})};
      if (!everywhere.failed.empty()) return everywhere;
      MapObstacles here{
          obstacles(theorem, facts, trial, {}),
          settingText(trial.method, x, column) + ", " + settingText(trial.method, y, row)};
      if (!fewest || here.failed.size() < fewest->failed.size()) fewest = std::move(here);
    }
  }
  return fewest.value();
}

MapSketch sketchMap(const Problem& problem, Trial trial, const ParameterRange& x,
                    const ParameterRange& y, const Monitor& monitor) {
  constexpr double kWorkPerCell = 3e7;
  // In two passes, a method with a full gradient has got to its samples.
  constexpr double kFewestPasses = 2;
  const double passes = std::max(std::floor(kWorkPerCell / workPerPass(problem)), kFewestPasses);
  if (2 * passes > trial.passes || x.key == y.key) return {};
  trial.passes = passes;
  MapSketch sketch{passes, cellsCoarseFirst(x, y)};
  sketch.cells.resize(std::min(std::ssize(sketch.cells), kCoarseCells));
  parallelFor(std::ssize(sketch.cells), [&](Index k) {
    MapCell& cell = sketch.cells[k];
    cell.objective = scoreOf(problem, trialAt(cell, trial, x, y), -kInfinity, monitor).first;
  });
  return sketch;
}

void mapParameters(const Problem& problem, const Trial& trial, const ParameterRange& x,
                   const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report) {
  mapParameters(problem, factsOf(problem, nullptr), trial, x, y, monitor, report);
}

void mapParameters(const Problem& problem, const ProblemFacts& facts, const Trial& trial,
                   const ParameterRange& x, const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report) {
  if (x.key == y.key) refuse("Choose two different parameters.");
  const std::vector<MapCell> cells = cellsCoarseFirst(x, y);
  std::atomic<Index> next = 0;
  parallelFor(std::ssize(cells), [&](Index /*part*/) {
    const Index k = next++;
    MapCell cell = cells[k];
    const Trial varied = trialAt(cell, trial, x, y);
    cell.objective = scoreOf(problem, varied, -kInfinity, monitor).first;
    cell.theorems = coveringTheorems(facts, varied);
    cell.guaranteed = !cell.theorems.empty();
    monitor.report(static_cast<double>(k) / static_cast<double>(cells.size()));
    report(cell);
  });
}

}  // namespace sarah
