#include "core/course/live_values.h"

#include <cmath>
#include <map>
#include <numeric>

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/reports/scoreboard.h"
#include "core/session/mechanism_findings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Called only once the results have a problem.
using Reader = std::function<std::optional<double>(const Results&)>;
using Readers = std::map<std::string, Reader>;

/// A measure along one run, where it was taken.
struct Curve {
  std::vector<double> values;
  /// How many of them lie before the last third of the budget.
  Index early = 0;
  double floor = 0;
};

double lastOf(const Curve& curve) {
  return curve.values.back();
}

double lateMeanOf(const Curve& curve) {
  const Index from = std::min(curve.early, std::ssize(curve.values) - 1);
  return std::accumulate(curve.values.begin() + from, curve.values.end(), 0.0) /
         static_cast<double>(std::ssize(curve.values) - from);
}

/// The largest factor by which it has climbed from an earlier value. Rounding noise does not count.
double riseOf(const Curve& curve) {
  double lowest = kInfinity;
  double rise = 1;
  for (const double value : curve.values) {
    if (value <= 100 * curve.floor) break;
    lowest = std::min(lowest, value);
    rise = std::max(rise, value / lowest);
  }
  return rise;
}

using Statistic = double (*)(const Curve&);
const std::map<std::string, Statistic> kStatistics{
    {"", lastOf},
    {".last", lastOf},
    {".late", lateMeanOf},
    {".min", [](const Curve& curve) { return std::ranges::min(curve.values); }},
    {".max", [](const Curve& curve) { return std::ranges::max(curve.values); }},
    {".rise", riseOf}};

/// Waits for the method's run, or for all its seeds, and reads the curve that is drawn.
Reader ofRun(std::size_t k, const std::function<double(const Results&, const Trace&)>& read) {
  return [k, read](const Results& results) -> std::optional<double> {
    const RunStatus status = results.traces.at(k).outcome.status;
    if (status == RunStatus::Refused) return kNaN;
    if (status == RunStatus::Running || !results.optimum) return std::nullopt;
    if (const Index count = results.experiment.studies.seeds.count; count > 1) {
      if (k < results.seedFaults.size() && !results.seedFaults[k].empty()) return kNaN;
      if (k >= results.seeds.size() || !results.seeds[k] || results.seeds[k]->seeds < count)
        return std::nullopt;
      if (results.seeds[k]->diverged > 0) return kInfinity;
    }
    if (status == RunStatus::Diverged) return kInfinity;
    return read(results, results.shownTrace(k, results.experiment.studies.seeds.median));
  };
}

Reader ofMeasure(std::size_t k, Measure measure, Statistic statistic) {
  return ofRun(k, [measure, statistic](const Results& results, const Trace& trace) {
    const Baseline baseline = results.baseline();
    Curve curve{.floor = measureInfo(measure).aboveBaseline ? baseline.precisionFloor : 0};
    for (const Sample& sample : trace.samples) {
      const double value = Results::value(sample, measure, baseline);
      if (!std::isfinite(value)) continue;
      curve.values.push_back(value);
      if (sample.position(XAxis::Passes, results.constants.n) < results.experiment.passes * 2 / 3)
        ++curve.early;
    }
    return curve.values.empty() ? kNaN : statistic(curve);
  });
}

Reader ofParameter(std::size_t k, const ParameterInfo& parameter) {
  return [k, key = parameter.key](const Results& results) {
    try {
      return Settings(results.experiment.methods[k].spec, results.constants).number(key);
    } catch (const InputError&) {
      return kNaN;
    }
  };
}

void addMethodReaders(Readers& readers, const Experiment& experiment, std::size_t k) {
  const std::string prefix = fmt::format("{}.", k);
  const MeasureSet extras = extraMeasures(experiment.view.plots);
  for (const MeasureInfo& info : allMeasures()) {
    if (!extras.records(info) && !info.aboveBaseline) continue;
    for (const auto& [suffix, statistic] : kStatistics)
      readers[fmt::format("{}{}{}", prefix, info.key, suffix)] =
          ofMeasure(k, info.measure, statistic);
  }
  readers[prefix + "updates"] = ofRun(k, [](const Results& /*results*/, const Trace& trace) {
    return trace.samples.empty() ? 0 : static_cast<double>(trace.samples.back().updates);
  });
  if (const std::optional<double> target = experiment.view.target) {
    readers[prefix + "to_target"] = ofRun(k, [target](const Results& results, const Trace& trace) {
      const auto effort = effortToReach(trace, *target, results.baseline(), results.constants.n);
      return effort ? effort->passes : kInfinity;
    });
  }
  // Last, so that "0.step" is the parameter. The measure is still there as "0.step.last".
  for (const ParameterInfo& parameter : methodInfo(experiment.methods[k].spec).parameters) {
    if (std::holds_alternative<Quantity>(parameter.standard))
      readers[prefix + parameter.key] = ofParameter(k, parameter);
  }
}

/// The spread of the estimates that the picture of a mechanism shows as dots.
void addMechanismReaders(Readers& readers) {
  const auto reader = [](bool wantsBias) {
    return [wantsBias](const Results& results) -> std::optional<double> {
      if (results.studyTrouble.contains(Panel::Mechanism)) return kNaN;
      if (!results.mechanism) return std::nullopt;
      if (const auto& update = results.mechanism->update)
        return wantsBias ? update->biasSquared : update->variance;
      const auto& variate = results.mechanism->variate;
      return variate && !wantsBias ? variate->variance() : kNaN;
    };
  };
  readers["dots.variance"] = reader(false);
  readers["dots.bias2"] = reader(true);
}

/// The problem's names, and those of the one method that `name` may belong to.
Readers readersNear(std::string_view name, const Experiment& experiment) {
  Readers readers{
      {"n", [](const Results& r) { return static_cast<double>(r.constants.n); }},
      {"d", [](const Results& r) { return static_cast<double>(r.constants.d); }},
      {"L", [](const Results& r) { return r.constants.smoothness.value_or(kNaN); }},
      {"Lmean", [](const Results& r) { return r.constants.meanSmoothness.value_or(kNaN); }},
      {"mu", [](const Results& r) { return r.constants.convexity.value_or(kNaN); }},
      {"kappa", [](const Results& r) { return r.constants.kappa().value_or(kNaN); }},
      {"lambda", [](const Results& r) { return r.constants.l2; }},
      {"seed", [](const Results& r) { return static_cast<double>(r.experiment.seed); }},
      {"passes", [](const Results& r) { return r.experiment.passes; }}};
  if (experiment.studies.mechanism) addMechanismReaders(readers);
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    if (name.starts_with(fmt::format("{}.", k))) addMethodReaders(readers, experiment, k);
  }
  return readers;
}

Reader readerOf(std::string_view name, const Experiment& experiment) {
  if (const auto number = parseNumber(name); number && std::isfinite(*number))
    return [number](const Results& /*results*/) { return number; };
  const Readers readers = readersNear(name, experiment);
  if (const auto found = readers.find(std::string(name)); found != readers.end())
    return found->second;
  std::vector<std::string> names;
  for (const auto& [known, reader] : readers) names.push_back(known);
  refuse("This step has no value {}. The nearest is \"{}\".", inQuotes(name),
         nearestChoice(name, names));
}

struct Factor {
  Reader read;
  bool divides = false;
};

std::vector<Factor> factorsOf(std::string_view expression, const Experiment& experiment) {
  std::vector<Factor> factors;
  for (std::size_t from = 0; from <= expression.size();) {
    const std::size_t to = std::min(expression.find_first_of("*/", from), expression.size());
    factors.push_back({readerOf(trimmed(expression.substr(from, to - from)), experiment),
                       from > 0 && expression[from - 1] == '/'});
    from = to + 1;
  }
  return factors;
}

}  // namespace

void checkLiveValue(std::string_view expression, const Experiment& experiment) {
  factorsOf(expression, experiment);
}

std::optional<double> liveValue(std::string_view expression, const Results& results) {
  if (results.failure) return kNaN;
  if (!results.problem) return std::nullopt;
  std::vector<Factor> factors;
  try {
    factors = factorsOf(expression, results.experiment);
  } catch (const InputError&) {
    // A method or a plot that it needs has been removed.
    return kNaN;
  }
  double product = 1;
  for (const Factor& factor : factors) {
    const std::optional<double> value = factor.read(results);
    if (!value) return std::nullopt;
    // Dividing by a diverged run must not look like a fine result.
    product *= factor.divides && std::isfinite(*value) ? 1 / *value : *value;
  }
  return product;
}

std::string withLiveValues(std::string_view text,
                           const std::function<std::string(std::string_view)>& spell) {
  constexpr std::size_t kLongestExpression = 100;
  std::string result;
  for (std::size_t at = text.find("@{"); at != text.npos; at = text.find("@{")) {
    const std::string_view rest = text.substr(at + 2, kLongestExpression);
    const std::size_t length = rest.find('}');
    result += text.substr(0, at);
    result += length == rest.npos ? "@{" : spell(rest.substr(0, length));
    text.remove_prefix(at + 2 + (length == rest.npos ? 0 : length + 1));
  }
  return result.append(text);
}

}  // namespace sarah
