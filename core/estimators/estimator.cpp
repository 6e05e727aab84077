#include "core/estimators/estimator.h"
#include "core/support/errors.h"

namespace sarah {

Estimator::Estimator(const EstimatorOptions& options, Index callsPerSample)
    : problem_(options.problem),
      sampler_(problem_->n(), options.seed),
      batch_(options.batch),
      callsPerSample_(callsPerSample),
      longestMove_(options.longestMove) {
  if (options.shuffled) sampler_.shuffle();
  exactTerms_.l2 = problem_->regulariser().l2;
  if (!options.importance) return;
  const Vector& smoothness = problem_->componentSmoothness();
  if (smoothness.sum() <= 0)
    refuse("it samples rows by their smoothness, which is unknown or zero for this problem.");
  if (batch_ > 1) refuse("importance sampling draws one row at a time, so the batch must be 1.");
  sampler_.setImportance(smoothness.array() + (options.halfUniform ? smoothness.mean() : 0));
}

void Estimator::begin(const Vector& start) {
  load(start, Vector::Zero(start.size()));
  phase_ = Phase::Stepping;
}

Vector Estimator::iterate() const {
  return phase_ == Phase::Stepping ? currentIterate() : snapshotPoint_;
}

void Estimator::moveTo(Vector w) {
  snapshotPoint_ = std::move(w);
  phase_ = Phase::Moved;
}

void Estimator::setPull(double weight, const Vector& centre) {
  exactTerms_.pull = weight;
  exactTerms_.centre = centre;
}

const Vector& Estimator::snapshot() {
  if (phase_ == Phase::Stepping) moveTo(currentIterate());
  if (phase_ == Phase::Moved) takeSnapshot(snapshotPoint_, snapshotGradient_);
  phase_ = Phase::SnapshotTaken;
  return snapshotGradient_;
}

void Estimator::anchorAt(Vector point) {
  const Vector w = iterate();
  snapshotPoint_ = std::move(point);
  takeSnapshot(snapshotPoint_, snapshotGradient_);
  load(w, snapshotGradient_);
  phase_ = Phase::Stepping;
}

void Estimator::fullStep(double step, NormLog& norms) {
  snapshot();
  load(snapshotPoint_, snapshotGradient_);
  phase_ = Phase::Stepping;
  norms.add(stepAlongMemory(step));
}

}  // namespace sarah
