#include "core/estimators/general_estimator.h"
#include "core/estimators/lazy_softmax.h"
#include "core/estimators/linear_estimator.h"

namespace sarah {
namespace {

class GeneralRecursive final : public GeneralEstimator {
 public:
  explicit GeneralRecursive(const EstimatorOptions& options) : GeneralEstimator(options, 2) {}

 private:
  void addTerms(std::span<const Index> samples, double weight, Vector& out) const override {
    problem().addGradients(samples, current(), weight, out);
    problem().addGradients(samples, previous(), -weight, out);
  }

  void remember(std::span<const Index> /*samples*/, const Vector& term, Vector& memory) override {
    memory += term;
  }
};

class RecursiveRule final : public LinearRule {
 public:
  static constexpr Index kCallsPerSample = 2;
  static constexpr bool kRecursive = true;

  RecursiveRule(const LinearModel& model, const EstimatorOptions& /*options*/)
      : LinearRule(model) {}

  TermWeights weights(Index i, const Margins& margins) const {
    const double change = slope(i, margins.now) - slope(i, margins.before);
    return {change, change};
  }
};

}  // namespace

std::unique_ptr<Estimator> makeRecursiveEstimator(const EstimatorOptions& options) {
  if (auto lazy = makeLazySoftmax(options, EstimatorFormula::Recursive)) return lazy;
  return makeFastest<RecursiveRule, GeneralRecursive>(options);
}

}  // namespace sarah
