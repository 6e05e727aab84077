#include "core/analysis/next_estimate.h"

namespace sarah {

std::optional<Index> nextDraw(Run& run) {
  if (!run.next().calls) {
    return run.next().full ? std::nullopt : std::optional(run.estimator().sampler().peek(1)[0]);
  }
  const std::vector<Index> components = run.estimator().preview().script.value().components;
  return components.empty() || run.next().full ? std::nullopt : std::optional(components[0]);
}

NextEstimate::NextEstimate(Run& run) : run_(&run), full_(run.next().full && !run.next().calls) {
  Estimator& estimator = run.estimator();
  if (full_) {
    preview_.point = estimator.iterate();
  } else {
    preview_ = estimator.preview();
    const std::span<const Index> upcoming = estimator.sampler().peek(estimator.batch());
    samples_.assign(upcoming.begin(), upcoming.end());
    if (preview_.script) samples_ = preview_.script->components;
  }
  run.problem().gradient(preview_.point, trueGradient_);
  estimator.exactTerms().addTo(preview_.point, trueGradient_);
  if (full_) preview_.common = trueGradient_;
}

void NextEstimate::replay(const Monitor& monitor) {
  if (!preview_.script || !preview_.script->replay) return;
  std::vector<Vector> estimates = preview_.script->replay(monitor);
  if (estimates.empty()) return;
  preview_.common = Vector::Zero(point().size());
  preview_.addTerm = [estimates = std::move(estimates)](Index i, double weight, Vector& out) {
    out += weight * estimates[i];
  };
}

Vector NextEstimate::actual() const {
  if (preview_.script) return preview_.script->estimate;
  Vector estimate = preview_.common;
  const auto batch = static_cast<double>(samples_.size());
  for (const Index i : samples_) preview_.addTerm(i, 1 / batch, estimate);
  return estimate;
}

Vector NextEstimate::candidate(Index i) const {
  if (!preview_.addTerm) return actual();
  Vector estimate = preview_.common;
  preview_.addTerm(i, 1, estimate);
  return estimate;
}

double NextEstimate::chance(Index i) const {
  if (preview_.script && preview_.script->chances.size() > 0) return preview_.script->chances[i];
  const double weight = run_->estimator().sampler().weight(i);
  return weight > 0 ? 1 / (weight * static_cast<double>(run_->problem().n())) : 0;
}

std::vector<Index> NextEstimate::enumeration(Index most) const {
  const Index n = run_->problem().n();
  std::vector<Index> chosen(std::min(n, most));
  for (Index k = 0; k < std::ssize(chosen); ++k) chosen[k] = k * n / std::ssize(chosen);
  return chosen;
}

EstimateMoments NextEstimate::moments() const {
  if (full_) return {0, 0, trueGradient_, true};
  if (!knowsSpread()) return {kNaN, kNaN, Vector::Constant(point().size(), kNaN), true};
  if (!preview_.addTerm) return {(actual() - trueGradient_).squaredNorm(), 0, actual(), true};
  const Problem& problem = run_->problem();
  const std::vector<Index> chosen = enumeration(enumerationLimit(problem.d()));
  // Welford's weighted update, on the sampled terms alone: the common part has no variance.
  Vector mean = Vector::Zero(problem.d());
  Vector offset(problem.d());
  double totalChance = 0;
  double scatter = 0;
  for (const Index i : chosen) {
    if (chance(i) == 0) continue;
    offset = -mean;
    preview_.addTerm(i, 1, offset);
    totalChance += chance(i);
    const double share = chance(i) / totalChance;
    mean += share * offset;
    scatter += chance(i) * (1 - share) * offset.squaredNorm();
  }
  const bool exact = std::ssize(chosen) == problem.n();
  if (!exact) {
    // A subset's mean would put its own noise into the bias, and all rows cost only one pass.
    mean.setZero();
    for (Index i = 0; i < problem.n(); ++i) preview_.addTerm(i, chance(i), mean);
  }
  mean += preview_.common;
  const double variance = scatter / totalChance / static_cast<double>(run_->estimator().batch());
  return {(mean - trueGradient_).squaredNorm(), variance, mean, exact};
}

}  // namespace sarah
