#include "core/estimators/general_estimator.h"
#include "core/estimators/gradient_table.h"
#include "core/estimators/lazy_softmax.h"
#include "core/estimators/linear_estimator.h"

namespace sarah {
namespace {

class GeneralTable final : public GeneralEstimator {
 public:
  explicit GeneralTable(const EstimatorOptions& options)
      : GeneralEstimator(options, 1), table_(emptyGradientTable(problem())) {}

 private:
  void takeSnapshot(const Vector& w, Vector& gradient) override {
    problem().gradient(w, gradient);
    fillGradientTable(problem(), w, 1, table_);
  }

  void addTerms(std::span<const Index> samples, double weight, Vector& out) const override {
    const Index i = samples[0];
    problem().packGradient(i, current(), fresh_);
    change_ = fresh_ - table_.col(i);
    problem().addPacked(i, change_, weight / theta(), out);
  }

  void remember(std::span<const Index> samples, const Vector& /*term*/, Vector& memory) override {
    problem().addPacked(samples[0], change_, 1 / static_cast<double>(problem().n()), memory);
    table_.col(samples[0]) = fresh_;
  }

  Matrix table_;
  /// From the last addTerms(), so that remember() need not take the gradient again.
  mutable Vector fresh_;
  mutable Vector change_;
};

class TableRule final : public LinearRule {
 public:
  static constexpr Index kCallsPerSample = 1;

  TableRule(const LinearModel& model, const EstimatorOptions& options)
      : LinearRule(model),
        theta_(options.theta),
        inverseTheta_(1 / options.theta),
        inverseN_(1 / static_cast<double>(model.n())),
        slopes_(Vector::Zero(model.n())) {}

  void takeSnapshot(const Vector& w, Vector& gradient) override {
    model().gradientAndSlopes(w, gradient, slopes_);
  }
  void prefetch(Index i) const override { simd::prefetch(slopes_.data() + i); }
  TermWeights weights(Index i, const Margins& margins) const {
    const double change = slope(i, margins.now) - slopes_[i];
    return {change * inverseTheta_, change * inverseN_};
  }
  void remember(Index i, const TermWeights& weights) override {
    slopes_[i] += weights.used * theta_;
  }

 private:
  double theta_;
  double inverseTheta_;
  double inverseN_;
  Vector slopes_;
};

}  // namespace

std::unique_ptr<Estimator> makeTableEstimator(const EstimatorOptions& options) {
  if (auto lazy = makeLazySoftmax(options, EstimatorFormula::Table)) return lazy;
  return makeFastest<TableRule, GeneralTable>(options);
}

}  // namespace sarah
