#pragma once

#include "core/estimators/estimator.h"

namespace sarah {

/// The inner loop for any problem, in O(d) per update: v = memory + sampled term + exact terms.
class GeneralEstimator : public Estimator {
 public:
  Vector previousIterate() const override { return previous_; }
  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override;
  Preview preview() const override;

 protected:
  GeneralEstimator(const EstimatorOptions& options, Index callsPerSample);

  /// out += weight·Σ (the term of each sample).
  virtual void addTerms(std::span<const Index> samples, double weight, Vector& out) const = 0;
  /// Updates the memory with the term just used, before w moves.
  virtual void remember(std::span<const Index> /*samples*/, const Vector& /*term*/,
                        Vector& /*memory*/) {}

  Vector currentIterate() const override { return w_; }
  void takeSnapshot(const Vector& w, Vector& gradient) override { problem().gradient(w, gradient); }
  void load(const Vector& w, const Vector& memory) override;
  double stepAlongMemory(double step) override;

  const Vector& current() const { return w_; }
  const Vector& previous() const { return previous_; }
  Vector& memory() { return memory_; }
  double theta() const { return theta_; }

 private:
  double move(double step);

  StepRule stepRule_;
  double theta_;
  Vector w_;
  Vector previous_;
  Vector memory_;
  Vector term_;
  Vector estimate_;
};

}  // namespace sarah
