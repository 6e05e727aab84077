#include "core/estimators/general_estimator.h"
#include "core/estimators/lazy_softmax.h"
#include "core/estimators/linear_estimator.h"

namespace sarah {
namespace {

class GeneralAnchored final : public GeneralEstimator {
 public:
  explicit GeneralAnchored(const EstimatorOptions& options) : GeneralEstimator(options, 2) {}

 private:
  void addTerms(std::span<const Index> samples, double weight, Vector& out) const override {
    problem().addGradients(samples, current(), weight / theta(), out);
    problem().addGradients(samples, snapshotPoint(), -weight / theta(), out);
  }
};

/// Keeps each row's slope at the anchor, which the snapshot computes anyway.
class AnchoredRule final : public LinearRule {
 public:
  static constexpr Index kCallsPerSample = 2;

  AnchoredRule(const LinearModel& model, const EstimatorOptions& options)
      : LinearRule(model), inverseTheta_(1 / options.theta) {}

  void takeSnapshot(const Vector& w, Vector& gradient) override {
    model().gradientAndSlopes(w, gradient, anchorSlopes_);
  }
  void prefetch(Index i) const override { simd::prefetch(anchorSlopes_.data() + i); }
  TermWeights weights(Index i, const Margins& margins) const {
    return {(slope(i, margins.now) - anchorSlopes_[i]) * inverseTheta_, 0};
  }

 private:
  double inverseTheta_;
  Vector anchorSlopes_;
};

}  // namespace

std::unique_ptr<Estimator> makeAnchoredEstimator(const EstimatorOptions& options) {
  if (auto lazy = makeLazySoftmax(options, EstimatorFormula::Anchored)) return lazy;
  return makeFastest<AnchoredRule, GeneralAnchored>(options);
}

}  // namespace sarah
