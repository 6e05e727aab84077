#include "core/estimators/adaptive.h"

#include <cmath>

#include "core/support/adaptive_kernel.h"

namespace sarah {
namespace {

class SweepingEstimator final : public Estimator {
 public:
  SweepingEstimator(const EstimatorOptions& options, const AdaptiveRule& rule)
      : Estimator(options, 1),
        rule_(rule),
        term_(Vector::Zero(problem().d())),
        mean_(term_),
        squares_(term_) {}

  /// Only the recursive estimator has to keep it.
  Vector previousIterate() const override { return w_; }

  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override {
    for (Index done = 1; done <= count; ++done) {
      problem().addGradients(sampler().take(batch()), w_, 1 / static_cast<double>(batch()), term_);
      norms.add(move(step));
      if (norms.last <= stopBelow) return done;
    }
    return count;
  }

  Preview preview() const override {
    const auto addTerm = [this](Index i, double weight, Vector& out) {
      problem().addGradients({&i, 1}, w_, weight, out);
    };
    return {w_, exactTerms().l2 * w_, addTerm};
  }

 private:
  Vector currentIterate() const override { return w_; }
  void takeSnapshot(const Vector& w, Vector& gradient) override { problem().gradient(w, gradient); }
  void load(const Vector& w, const Vector& memory) override {
    w_ = w;
    term_ = memory;
  }
  double stepAlongMemory(double step) override { return move(step); }

  double move(double step) {
    const RunningSum mean = rule_.mean.value_or(RunningSum());
    const RunningSum squares = rule_.squares.value_or(RunningSum());
    meanPower_ *= mean.decay;
    squaresPower_ *= squares.decay;
    return simd::sweep({.w = w_.data(),
                        .term = term_.data(),
                        .mean = rule_.mean ? mean_.data() : nullptr,
                        .squares = rule_.squares ? squares_.data() : nullptr,
                        .size = w_.size(),
                        .l2 = exactTerms().l2,
                        .step = rule_.corrected ? step / (1 - meanPower_) : step,
                        .meanDecay = mean.decay,
                        .meanGain = mean.gain,
                        .squaresDecay = squares.decay,
                        .squaresGain = squares.gain,
                        .rootScale = rule_.corrected ? 1 / std::sqrt(1 - squaresPower_) : 1});
  }

  AdaptiveRule rule_;
  Vector w_;
  Vector term_;
  Vector mean_;
  Vector squares_;
  double meanPower_ = 1;
  double squaresPower_ = 1;
};

}  // namespace

std::unique_ptr<Estimator> makeAdaptiveEstimator(const EstimatorOptions& options,
                                                 const AdaptiveRule& rule) {
  // A short vector gains nothing.
  constexpr Index kLeastVariables = 64;
  const bool sweeps = options.path == StepPath::Fastest && !options.pulled &&
                      !options.problem->regulariser().hasProx() &&
                      options.problem->d() >= kLeastVariables;
  if (!sweeps) return makePlainEstimator(options);
  return std::make_unique<SweepingEstimator>(options, rule);
}

}  // namespace sarah
