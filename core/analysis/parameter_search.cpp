#include "core/analysis/parameter_search.h"

#include <atomic>

#include "core/analysis/divergence.h"
#include "core/analysis/theory/guarantees.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {
namespace {

double rounded(double value, int digits) {
  return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

/// Lower is better: F at the end, and then the calls that it took.
using Score = std::pair<double, Index>;

/// Stops early, with the score `enough`, once F is that low.
Score scoreOf(const Problem& problem, const Trial& trial, double enough, const Monitor& monitor) {
  constexpr Index kChecks = 16;
  const Vector start = resolveStart(problem, trial.start, trial.seed);
  Run run(problem, trial.method, start, trial.seed);
  DivergenceTest divergence(problem.objective(start));
  const Index budget = callBudget(trial.passes, problem.n());
  run.step();
  for (Index check = 0; check <= kChecks; ++check) {
    run.advanceTo(budget / kChecks * check, monitor);
    if (divergence.exploded(run.tally().squaredNorm)) return {kInfinity, 0};
    if (std::isfinite(enough) && check > 1 && problem.objective(run.iterate()) <= enough)
      return {enough, run.tally().calls};
  }
  run.advanceTo(budget, monitor);
  const double objective = problem.objective(run.iterate());
  return {divergence.endedDiverged(objective, problem, trial.method) ? kInfinity
                                                                     : std::max(objective, enough),
          budget};
}

Quantity valueOf(const MethodSpec& method, const std::string& key, const Constants& constants) {
  return std::get<Quantity>(
      effectiveValue(method, *methodInfo(method.id).findParameter(key), constants));
}

/// `centre` with its step and inner size multiplied by each pair of factors.
std::vector<MethodSpec> variations(const MethodSpec& centre, const std::vector<double>& steps,
                                   std::vector<double> inners, const Constants& constants) {
  const bool loops = methodInfo(centre.id).findParameter("inner") != nullptr;
  if (!loops) inners = {1};
  const auto scale = [&](MethodSpec& spec, const std::string& key, double factor) {
    const Quantity value = valueOf(centre, key, constants);
    spec.parameters[key] =
        factor == 1 ? value : value.withFactor(rounded(std::min(value.factor() * factor, 1e12), 2));
  };
  std::vector<MethodSpec> all;
  for (const double step : steps) {
    for (const double inner : inners) {
      MethodSpec& spec = all.emplace_back(centre);
      scale(spec, "step", step);
      if (loops) scale(spec, "inner", inner);
    }
  }
  return all;
}

/// On five rows, m = 1 says more than m = 0.048n.
MethodSpec withPlainShortLoop(MethodSpec method, const Constants& constants) {
  constexpr Index kShortLoop = 20;
  if (!method.parameters.contains("inner")) return method;
  const Index inner = Settings(method, constants).count("inner");
  if (inner <= kShortLoop) method.parameters["inner"] = Quantity(static_cast<double>(inner));
  return method;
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
  return from.withFactor(k == std::round(k) ? rounded(factor, 3) : factor);
}

std::vector<std::string> numericKeys(const std::string& methodId) {
  std::vector<std::string> keys;
  for (const ParameterInfo& parameter : methodInfo(methodId).parameters) {
    if (std::holds_alternative<Quantity>(parameter.standard)) keys.push_back(parameter.key);
  }
  return keys;
}

ParameterRange usualRange(const MethodSpec& method, const std::string& key,
                          const Constants& constants, Index count) {
  const ParameterInfo& parameter = *methodInfo(method.id).findParameter(key);
  const Quantity unit = valueOf({method.id, {}}, key, constants);
  Interval range = parameter.slider;
  if (key == "step") range = unit.isNumber() ? Interval{1e-3, 3} : Interval{0.01, 4};
  if (key == "inner") range = constants.n < 50 ? Interval{0.4, 40} : Interval{0.03, 10};
  return {key, unit.withFactor(range.low), range.high, count};
}

std::string settingText(const MethodSpec& method, const ParameterRange& range, Index k) {
  return methodInfo(method.id).findParameter(range.key)->symbol + " = " +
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

void mapParameters(const Problem& problem, const Trial& trial, const ParameterRange& x,
                   const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report) {
  mapParameters(problem, factsOf(problem, nullptr), trial, x, y, monitor, report);
}

void mapParameters(const Problem& problem, const ProblemFacts& facts, const Trial& trial,
                   const ParameterRange& x, const ParameterRange& y, Monitor& monitor,
                   const std::function<void(const MapCell&)>& report) {
  if (x.key == y.key) refuse("Choose two different parameters.");
  std::vector<MapCell> cells;
  cells.reserve(x.count * y.count);
  for (Index k = 0; k < x.count * y.count; ++k) cells.push_back({k % x.count, k / x.count});
  std::ranges::stable_sort(cells, {},
                           [](const MapCell& cell) { return cell.column % 2 + cell.row % 2; });
  std::atomic<Index> next = 0;
  parallelFor(std::ssize(cells), [&](Index /*part*/) {
    const Index k = next++;
    MapCell cell = cells[k];
    Trial varied = trial;
    varied.method.parameters[x.key] = x.at(static_cast<double>(cell.column));
    varied.method.parameters[y.key] = y.at(static_cast<double>(cell.row));
    cell.objective = scoreOf(problem, varied, -kInfinity, monitor).first;
    cell.theorems = coveringTheorems(facts, varied);
    cell.guaranteed = !cell.theorems.empty();
    monitor.report(static_cast<double>(k) / static_cast<double>(cells.size()));
    report(cell);
  });
}

MethodSpec tuneMethod(const Problem& problem, const Trial& trial, const Optimum& optimum,
                      Monitor& monitor) {
  const Constants& constants = problem.constants();
  const double enough =
      optimum.certified ? optimum.value + 8 * optimum.precisionFloor() : -kInfinity;
  MethodSpec best = trial.method;
  Score bestScore = scoreOf(problem, trial, enough, monitor);
  const auto compete = [&](const std::vector<MethodSpec>& candidates) {
    std::vector<Score> scores(candidates.size());
    parallelFor(std::ssize(candidates), [&](Index k) {
      scores[k] =
          scoreOf(problem, {candidates[k], trial.start, trial.seed, trial.passes}, enough, monitor);
    });
    const auto winner = std::ranges::min_element(scores);
    if (*winner >= bestScore) return false;
    bestScore = *winner;
    best = candidates[winner - scores.begin()];
    return true;
  };
  // A wide grid around the defaults, which are in the natural units; then ever finer moves.
  MethodSpec centre = trial.method;
  for (const char* key : {"step", "inner"}) centre.parameters.erase(key);
  compete(variations(centre, {0.02, 0.08, 0.25, 0.6, 1, 2, 4, 12, 40, 150}, {0.06, 0.25, 1, 3},
                     constants));
  for (const double ratio : {1.6, 1.25, 1.1}) {
    const std::vector<double> factors{1 / ratio, 1, ratio};
    for (int moves = 0; moves < 4 && compete(variations(best, factors, factors, constants));
         ++moves) {
    }
  }
  return withPlainShortLoop(variations(best, {1}, {1}, constants)[0], constants);
}

}  // namespace sarah
