#include "tests/claims/step.h"

#include <cmath>

#include "core/course/live_values.h"
#include "core/course/verdicts.h"
#include "core/methods/registry.h"
#include "tests/claims/run_cache.h"

namespace sarah::test {

Step::Step(const std::string& id, std::size_t number)
    : name_(fmt::format("{}, step {}", id, number)),
      step_(&courseLesson(id).steps.at(number - 1)),
      experiment_(step_->experiment) {}

Step Step::changed(const std::function<void(Experiment&)>& change) const {
  Step other = *this;
  change(other.experiment_);
  other.results_.reset();
  return other;
}

Step Step::with(const ControlSettings& settings) const {
  Step other = changed([&](Experiment& e) { e = withSettings(e, settings); });
  for (const auto& [id, value] : settings) other.name_ += fmt::format(", {} = {}", id, value);
  return other;
}

Step Step::withAll(const std::string& key, const std::string& value) const {
  ControlSettings settings;
  for (std::size_t k = 0; k < experiment_.methods.size(); ++k) {
    if (methodInfo(experiment_.methods[k].spec).findParameter(key) != nullptr)
      settings[fmt::format("{}.{}", k, key)] = value;
  }
  return with(settings);
}

Step Step::typicallyOf(std::uint32_t seeds) const {
  Step other = *this;
  other.typicalSeeds_ = seeds;
  return other;
}

Step Step::allowingFailedRuns() const {
  Step other = *this;
  other.allowsFailedRuns_ = true;
  return other;
}

Step Step::plotting(Measure measure) const {
  return changed([&](Experiment& e) { e.view.plots.push_back(measure); });
}

std::vector<Step> Step::along(const std::string& control, Span values, const std::string& unit,
                              int positions) const {
  std::vector<Step> steps;
  steps.reserve(positions);
  for (int k = 0; k < positions; ++k) {
    const double value = values.low * std::pow(values.high / values.low, k / (positions - 1.0));
    steps.push_back(with({{control, fmt::format("{:.3g}{}", value, unit)}}));
  }
  return steps;
}

std::vector<Step> Step::alongSlider(const std::string& control, int positions) const {
  const MethodSpec& method = experiment_.methods.at(std::stoul(control)).spec;
  const ParameterInfo& parameter =
      *methodInfo(method).findParameter(control.substr(control.find('.') + 1));
  const double unit = std::get<Quantity>(parameter.standard)
                          .withFactor(1)
                          .tryResolve(results().constants)
                          .value_or(1);
  const double least = parameter.kind == ParameterKind::Count ? 1 : 0;
  return along(control,
               {std::max(least, parameter.slider.low * unit), parameter.slider.high * unit}, "",
               positions);
}

const Results& Step::results() const {
  if (!results_) results_ = std::make_shared<const Results>(cachedResultsOf(experiment_));
  return *results_;
}

double Step::shown(const std::string& expression) const {
  checkLiveValue(expression, experiment_);
  const double value = liveValue(expression, results()).value();
  EXPECT_TRUE(std::isfinite(value)) << name_ << ": " << expression;
  return value;
}

std::vector<double> Step::overSeeds(const std::string& expression, std::uint32_t seeds) const {
  checkLiveValue(expression, experiment_);
  std::vector<double> values;
  for (const Results& run : seededResults(experiment_, seeds, expression)) {
    values.push_back(liveValue(expression, run).value());
    EXPECT_TRUE(std::isfinite(values.back()) || (allowsFailedRuns_ && values.back() == kInfinity))
        << name_ << ": " << expression << " is " << values.back() << " with seed "
        << run.experiment.seed;
  }
  return values;
}

double medianOf(std::vector<double> values) {
  std::ranges::sort(values);
  return values.at(values.size() / 2);
}

double Step::typical(const std::string& expression) const {
  return experiment_.studies.seeds.count > 1 ? shown(expression)
                                             : medianOf(overSeeds(expression, typicalSeeds_));
}

void Step::expect(const std::string& expression, const testing::Matcher<double>& claim) const {
  EXPECT_THAT(shown(expression), claim) << name_ << ": " << expression << " on screen";
  if (experiment_.studies.seeds.count > 1) return;
  const double usual = typical(expression);
  EXPECT_TRUE(std::isfinite(usual)) << name_ << ": " << expression;
  EXPECT_THAT(usual, claim) << name_ << ": " << expression << " typically";
}

bool Step::diverges(std::size_t method) const {
  return results().traces.at(method).outcome.status == RunStatus::Diverged;
}

void Step::expectDivergence(std::size_t method) const {
  EXPECT_TRUE(diverges(method)) << name_;
}

bool Step::solves() const {
  return judgeChallenge(*step_, results()).solved;
}

std::vector<std::pair<const Sample*, double>> Step::measured(std::size_t method,
                                                             const std::vector<Sample>& curve,
                                                             Measure measure) const {
  // Its curve ends where it blew up, and so would look better than it is.
  EXPECT_FALSE(diverges(method)) << name_ << ": method " << method;
  if (const std::optional<SeedSummary>& seeds = results().seeds.at(method))
    EXPECT_EQ(seeds->diverged, 0) << name_ << ": method " << method;
  const Baseline baseline = results().baseline();
  std::vector<std::pair<const Sample*, double>> values;
  for (const Sample& sample : curve) {
    const double value = Results::value(sample, measure, baseline);
    EXPECT_FALSE(std::isinf(value)) << name_ << ": method " << method;
    // NaN stands for a sample at which this measure was not taken.
    if (!std::isnan(value)) values.emplace_back(&sample, value);
  }
  return values;
}

std::vector<double> Step::atSnapshots(std::size_t method, Measure measure) const {
  std::vector<double> values;
  for (const auto& [sample, value] :
       measured(method, results().traces.at(method).samples, measure)) {
    if (sample->snapshot) values.push_back(value);
  }
  return values;
}

double Step::snapshotShare(std::size_t method) const {
  const Outcome& outcome = results().traces.at(method).outcome;
  const auto n = static_cast<double>(results().constants.n);
  const auto calls = static_cast<double>(outcome.calls);
  const double snapshots = (calls - 2 * static_cast<double>(outcome.updates)) / (n - 2);
  return snapshots * n / calls;
}

const std::vector<Sample>& Step::samples(std::size_t method) const {
  return results().shownTrace(method, experiment_.studies.seeds.median).samples;
}

double Step::between(std::size_t method, Measure measure, Span passes) const {
  std::vector<double> values;
  for (const auto& [sample, value] : measured(method, samples(method), measure)) {
    if (passes.contains(sample->position(XAxis::Passes, results().constants.n)))
      values.push_back(value);
  }
  EXPECT_FALSE(values.empty()) << name_;
  return values.empty() ? kNaN : toVector(values).mean();
}

const Inspection& Step::inspected(std::size_t method) const {
  return results().inspections.at(method).value();
}

void Step::expectTuned(std::size_t method, const std::vector<std::string>& steps,
                       const std::vector<std::string>& loops, double margin) const {
  const Step alone = changed([&](Experiment& e) {
    e.methods = {e.methods.at(method)};
    e.view.plots = {};
  });
  const auto score = [](const Step& step) { return medianOf(step.overSeeds("0.residual", 3)); };
  const double own = score(alone);
  for (const std::string& step : steps) {
    for (const std::string& loop : loops.empty() ? std::vector<std::string>{""} : loops) {
      ControlSettings rival{{"0.step", step}};
      if (!loop.empty()) rival["0.inner"] = loop;
      EXPECT_LE(own, margin * std::max(score(alone.with(rival).allowingFailedRuns()), 1e-15))
          << name_ << ": method " << method << " is better with " << step << " " << loop;
    }
  }
}

bool hasBound(const Step& step) {
  return !step.results().theory.value().bound.empty();
}

void expectBoundHolds(const Step& step) {
  const TheoremCheck& check = step.results().theory.value();
  ASSERT_TRUE(hasBound(step));
  for (std::size_t k = 0; k < check.at.size(); ++k) {
    EXPECT_LE(check.mean[k],
              std::max(check.bound[k] * (1 + 1e-9), check.floor) + 2 * check.meanError[k]);
  }
}

}  // namespace sarah::test
