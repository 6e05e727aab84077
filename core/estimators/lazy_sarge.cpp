#include "core/estimators/lazy_sarge.h"

namespace sarah {

LazySarge::LazySarge(const EstimatorOptions& options, const LinearModel& model)
    : Estimator(options, 2),
      model_(&model),
      share_(1 / static_cast<double>(model.n())),
      table_(Vector::Zero(model.n())),
      iterate_(model.d(), model.n()) {}

void LazySarge::takeSnapshot(const Vector& w, Vector& gradient) {
  model_->gradientAndSlopes(w, gradient, table_);
  table_ *= share_;
}

double LazySarge::tableChange(Index i, double margin, double marginBefore) const {
  const double target = model_->example(i).target;
  return lossSlope(model_->marginLoss(), margin, target) -
         (1 - share_) * lossSlope(model_->marginLoss(), marginBefore, target) - table_[i];
}

Index LazySarge::sampledSteps(Index count, double step, double stopBelow, NormLog& norms) {
  for (Index done = 1; done <= count; ++done) {
    const Index* sample = sampler().take(1).data();
    prefetchRows(*model_, sample);
    const LinearModel::Example& example = model_->example(*sample);
    const Margins margins = iterate_.margins(example.row);
    const double change = tableChange(*sample, margins.now, margins.before);
    table_[*sample] += change;
    const RowTerm term{&example, margins, {change}};
    norms.add(iterate_.step({&term, 1}, step));
    if (norms.last <= stopBelow) return done;
  }
  return count;
}

Preview LazySarge::preview() const {
  const Vector now = currentIterate();
  const auto addTerm = [this, now, before = previousIterate()](Index i, double weight,
                                                               Vector& out) {
    const Row& row = model_->example(i).row;
    row.addTo(weight * tableChange(i, row.dot(now.data()), row.dot(before.data())), out.data());
  };
  return {now, iterate_.commonEstimate(), addTerm, 1};
}

}  // namespace sarah
