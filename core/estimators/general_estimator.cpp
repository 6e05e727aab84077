#include "core/estimators/general_estimator.h"

namespace sarah {

GeneralEstimator::GeneralEstimator(const EstimatorOptions& options, Index callsPerSample)
    : Estimator(options, callsPerSample), stepRule_(options.stepRule), theta_(options.theta) {}

void GeneralEstimator::load(const Vector& w, const Vector& memory) {
  w_ = w;
  previous_ = w;
  memory_ = memory;
}

double GeneralEstimator::move(double step) {
  exactTerms().addTo(w_, estimate_);
  if (stepRule_) {
    previous_ = w_;
    stepRule_(w_, estimate_, step);
  } else {
    previous_.swap(w_);
    w_ = previous_ - step * estimate_;
    problem().regulariser().prox(w_, step);
  }
  return estimate_.squaredNorm();
}

double GeneralEstimator::stepAlongMemory(double step) {
  estimate_ = memory_;
  return move(step);
}

Index GeneralEstimator::sampledSteps(Index count, double step, double stopBelow, NormLog& norms) {
  for (Index done = 1; done <= count; ++done) {
    const std::span<const Index> samples = sampler().take(batch());
    term_.setZero(w_.size());
    // Importance weights come only with a batch of one.
    addTerms(samples, sampler().weight(samples[0]) / static_cast<double>(batch()), term_);
    estimate_ = memory_ + term_;
    remember(samples, term_, memory_);
    norms.add(move(step));
    if (norms.last <= stopBelow) return done;
  }
  return count;
}

Preview GeneralEstimator::preview() const {
  const auto addTerm = [this](Index i, double weight, Vector& out) {
    addTerms({&i, 1}, weight * sampler().weight(i), out);
  };
  Preview preview{w_, memory_, addTerm, 1 / theta_};
  exactTerms().addTo(w_, preview.common);
  return preview;
}

}  // namespace sarah
