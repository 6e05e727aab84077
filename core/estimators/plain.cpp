#include "core/estimators/general_estimator.h"
#include "core/estimators/lazy_softmax.h"
#include "core/estimators/linear_estimator.h"

namespace sarah {
namespace {

class GeneralPlain final : public GeneralEstimator {
 public:
  explicit GeneralPlain(const EstimatorOptions& options) : GeneralEstimator(options, 1) {}

 private:
  void addTerms(std::span<const Index> samples, double weight, Vector& out) const override {
    problem().addGradients(samples, current(), weight, out);
  }
};

class PlainRule final : public LinearRule {
 public:
  static constexpr Index kCallsPerSample = 1;

  PlainRule(const LinearModel& model, const EstimatorOptions& /*options*/) : LinearRule(model) {}

  TermWeights weights(Index i, const Margins& margins) const { return {slope(i, margins.now), 0}; }
};

}  // namespace

std::unique_ptr<Estimator> makePlainEstimator(const EstimatorOptions& options) {
  if (auto lazy = makeLazySoftmax(options, EstimatorFormula::Plain)) return lazy;
  return makeFastest<PlainRule, GeneralPlain>(options);
}

}  // namespace sarah
