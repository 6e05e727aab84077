#include "core/analysis/theory/seed_runs.h"

#include "core/support/compensated_sum.h"

namespace sarah {
namespace {

constexpr Index kMostPoints = 150;
/// Each number that a run computes is off by a few units in its last place.
constexpr double kRounding = 4 * std::numeric_limits<double>::epsilon();
/// Below this, squares lose their digits to underflow.
constexpr double kLeastFloor = 1e-290;

}  // namespace

void Series::append(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  // From the first value, so that the mean of equal values is exactly that value.
  CompensatedSum offsets;
  for (const double value : values) offsets.add(value - values[0]);
  mean.push_back(values[0] + offsets.value() / count);
  const double spread = (toVector(values).array() - mean.back()).matrix().stableNorm();
  error.push_back(count > 1 ? 2 * spread / std::sqrt(count * (count - 1)) : kNaN);
}

Series meanOf(const Histories<double>& histories) {
  return meanOverSeeds(
      histories, [](const std::vector<double>& history, std::size_t k) { return history[k]; });
}

SeedRuns::SeedRuns(const Problem& problem, const Trial& trial, std::vector<std::uint32_t> seeds,
                   const Optimum& optimum, Monitor& monitor)
    : problem_(&problem),
      trial_(&trial),
      seeds_(std::move(seeds)),
      optimum_(&optimum),
      monitor_(&monitor),
      settings_(trial.method, problem.constants()),
      // Through a run, which refuses a start of the wrong size.
      start_(Run(problem, trial.method, resolveStart(problem, trial.start, trial.seed), trial.seed)
                 .iterate()) {}

double SeedRuns::startDistance() const {
  return (start_ - toVector(optimum_->w)).squaredNorm();
}

double SeedRuns::optimumError() const {
  return kRounding * std::abs(optimum_->value) + optimum_->gap;
}

double SeedRuns::startGap() const {
  const double least =
      std::max(optimum_->value - optimumError(), problem_->lowerBound().value_or(-kInfinity));
  return std::max(problem_->objective(start_) - least, 0.0);
}

Index SeedRuns::updatesInBudget() const {
  Run run(*problem_, trial_->method, start_, trial_->seed);
  const Index n = problem_->n();
  const Index cost = run.estimator().sampledCost();
  const Index budget = callBudget(trial_->passes, n);
  const auto updatesFor = [](Index calls, Index each) { return (calls + each - 1) / each; };
  if (!run.next().full) return updatesFor(budget, cost);
  const auto fromFullUpdate = [&](Index calls) {
    return calls == 0 ? 0 : 1 + updatesFor(std::max<Index>(calls - n, 0), cost);
  };
  if (!settings_.has("inner")) {
    run.step();
    return run.next().full ? updatesFor(budget, n) : fromFullUpdate(budget);
  }
  const Index m = settings_.count("inner");
  if (m > budget / cost) return fromFullUpdate(budget);
  const Index loop = n + cost * (m - 1);
  return budget / loop * m + fromFullUpdate(budget % loop);
}

Index SeedRuns::stagesInBudget() const {
  const auto budget = static_cast<double>(callBudget(trial_->passes, problem_->n()));
  return static_cast<Index>(budget / callsPerStage(settings_, problem_->n()));
}

Index SeedRuns::affordableUpdates(Index work) const {
  constexpr Index kAllowance = 2'000'000'000;
  constexpr Index kWorkOfAnyUpdate = 400;
  return std::max<Index>(20, kAllowance / (count() * (work + kWorkOfAnyUpdate)));
}

/// A move of ηv is lost once it is below the last place of w, and a mean of gradients is no more
/// exact than its terms.
double SeedRuns::gradientRounding(const Vector& w) const {
  return kRounding * (w.norm() / step() + std::sqrt(problem_->meanSquaredComponentGradient(w)));
}

double SeedRuns::gradientFloor() const {
  return std::max(std::pow(gradientRounding(toVector(optimum_->w)), 2), kLeastFloor);
}

double SeedRuns::estimateFloor() const {
  return std::max(std::pow(gradientRounding(start_), 2), gradientFloor());
}

double SeedRuns::distanceFloor() const {
  // With curvature μ, a gradient g or a gap δ leaves w within g/μ or √(2δ/μ) of w*.
  const double mu = problem_->constants().convexity.value_or(smoothness());
  const double gap = std::isfinite(optimum_->gap) ? optimum_->gap : 0;
  return std::pow(std::sqrt(gradientFloor()) / mu + std::sqrt(2 * gap / mu), 2);
}

double SeedRuns::residualFloor() const {
  return optimumError() + smoothness() / 2 * distanceFloor();
}

double callsPerStage(const Settings& settings, Index n) {
  const double loops = settings.has("loops") ? settings.number("loops") : 1;
  const double batch = settings.has("batch") ? settings.number("batch") : 1;
  return loops * (static_cast<double>(n) + 2 * batch * (settings.number("inner") - 1));
}

std::vector<Index> evenMarks(Index first, Index last) {
  const Index gaps = std::min(last - first, kMostPoints);
  std::vector<Index> marks{first};
  for (Index k = 1; k <= gaps; ++k) marks.push_back(first + Share(last - first, gaps, k).begin);
  return marks;
}

std::vector<Index> growingMarks(Index last) {
  constexpr int kPoints = 80;
  std::vector<Index> marks{1};
  for (int k = 1; k <= kPoints; ++k) {
    const double exact = std::pow(static_cast<double>(last), static_cast<double>(k) / kPoints);
    const Index mark = k == kPoints ? last : std::llround(exact);
    if (mark > marks.back()) marks.push_back(mark);
  }
  return marks;
}

void setLeftSide(TheoremCheck& check, const std::vector<Index>& marks, Series series) {
  check.at.assign(marks.begin(), marks.begin() + std::ssize(series.mean));
  check.mean = std::move(series.mean);
  check.meanError = std::move(series.error);
}

void setRightSide(TheoremCheck& check, Series series) {
  check.bound = std::move(series.mean);
  check.boundError = std::move(series.error);
}

std::vector<double> atEachPoint(const TheoremCheck& check,
                                const std::function<double(double)>& formula) {
  std::vector<double> values(check.at.size());
  std::ranges::transform(check.at, values.begin(), formula);
  return values;
}

}  // namespace sarah
