#include "core/estimators/general_estimator.h"
#include "core/estimators/gradient_table.h"
#include "core/estimators/lazy_sarge.h"
#include "core/estimators/lazy_softmax.h"
#include "core/estimators/linear_estimator.h"

namespace sarah {
namespace {

/// Its memory is mean(table) + (1 − 1/n)e: the part of the next e that is already known.
class GeneralSarge final : public GeneralEstimator {
 public:
  explicit GeneralSarge(const EstimatorOptions& options)
      : GeneralEstimator(options, 2),
        share_(1 / static_cast<double>(problem().n())),
        table_(emptyGradientTable(problem())) {}

 private:
  void takeSnapshot(const Vector& w, Vector& gradient) override {
    problem().gradient(w, gradient);
    fillGradientTable(problem(), w, share_, table_);
  }

  /// With e = ∇ℓ and mean(table) = ∇ℓ/n, the memory is ∇ℓ again.
  void load(const Vector& w, const Vector& memory) override {
    GeneralEstimator::load(w, memory);
    mean_ = share_ * memory;
  }

  void addTerms(std::span<const Index> samples, double weight, Vector& out) const override {
    const Index i = samples[0];
    problem().packGradient(i, current(), fresh_);
    problem().packGradient(i, previous(), change_);
    fresh_ -= (1 - share_) * change_;
    change_ = fresh_ - table_.col(i);
    problem().addPacked(i, change_, weight, out);
  }

  void remember(std::span<const Index> samples, const Vector& term, Vector& memory) override {
    mean_ += share_ * term;
    memory = mean_ + (1 - share_) * (memory + term);
    table_.col(samples[0]) = fresh_;
  }

  double share_;
  Matrix table_;
  Vector mean_;
  /// From the last addTerms(), so that remember() need not take the gradients again.
  mutable Vector fresh_;
  mutable Vector change_;
};

}  // namespace

std::unique_ptr<Estimator> makeSargeEstimator(const EstimatorOptions& options) {
  if (auto lazy = makeLazySoftmax(options, EstimatorFormula::Sarge)) return lazy;
  const LinearModel* model = lazyModel(options);
  if (model != nullptr && !model->regulariser().hasProx() && !model->features().dense()) {
    return std::make_unique<LazySarge>(options, *model);
  }
  return std::make_unique<GeneralSarge>(options);
}

}  // namespace sarah
