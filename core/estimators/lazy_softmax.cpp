#include "core/estimators/lazy_softmax.h"

#include <vector>

#include "core/estimators/gradient_table.h"
#include "core/estimators/linear_estimator.h"
#include "core/estimators/sarge_iterate.h"
#include "core/problems/softmax.h"

namespace sarah {
namespace {

using enum EstimatorFormula;

/// Each class's block of w is the weight vector of a linear model, so each gets a lazy iterate of
/// its own. The classes meet only in a row's slopes, which depend on all of its scores.
template <class Iterate>
class LazySoftmax final : public Estimator {
 public:
  LazySoftmax(const EstimatorOptions& options, EstimatorFormula formula, const Softmax& model,
              const Iterate& blank)
      : Estimator(options, formula == Plain || formula == Table ? 1 : 2),
        model_(&model),
        formula_(formula),
        theta_(options.theta),
        share_(1 / static_cast<double>(model.n())),
        blocks_(model.classCount(), blank),
        terms_(model.classCount() * options.batch),
        change_(model.classCount()),
        earlier_(model.classCount()) {
    if (hasTable()) table_ = emptyGradientTable(model);
  }

  Vector previousIterate() const override { return gather(&Iterate::previous); }

  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override {
    for (Index done = 1; done <= count; ++done) {
      const Index* samples = sampler().take(batch()).data();
      for (Index slot = 0; slot < batch(); ++slot) makeTerms(samples + slot, slot);
      norms.add(stepBlocks(batch(), step));
      if (norms.last <= stopBelow) return done;
    }
    return count;
  }

  Preview preview() const override {
    const Vector now = currentIterate();
    const auto addTerm = [this, now, before = looksBack() ? previousIterate() : now](
                             Index i, double weight, Vector& out) {
      Vector change;
      Vector earlier;
      model_->score(model_->example(i).row, now, change);
      model_->score(model_->example(i).row, before, earlier);
      toChange(i, change, earlier);
      model_->addPacked(i, change, weight * sampler().weight(i) / theta_, out);
    };
    return {now, gather(&Iterate::commonEstimate), addTerm, 1 / theta_};
  }

 private:
  bool hasTable() const { return formula_ == Table || formula_ == Sarge; }
  bool looksBack() const { return formula_ == Recursive || formula_ == Sarge; }

  Vector gather(Vector (Iterate::*part)() const) const {
    Vector whole(model_->d());
    for (Index k = 0; k < model_->classCount(); ++k)
      whole.segment(k * model_->width(), model_->width()) = (blocks_[k].*part)();
    return whole;
  }

  Vector currentIterate() const override { return gather(&Iterate::current); }

  void takeSnapshot(const Vector& w, Vector& gradient) override {
    const auto slopes = [this](Index i, Vector& scores) {
      model_->toSlopes(i, scores);
      if (hasTable()) table_.col(i) = (formula_ == Sarge ? share_ : 1) * scores;
    };
    model_->weightedRowMean(w, slopes, gradient);
  }

  void load(const Vector& w, const Vector& memory) override {
    const Index width = model_->width();
    for (Index k = 0; k < model_->classCount(); ++k) {
      ExactTerms exact{exactTerms().l2, exactTerms().pull};
      if (exact.pull != 0) exact.centre = exactTerms().centre.segment(k * width, width);
      blocks_[k].load(w.segment(k * width, width), memory.segment(k * width, width), exact);
    }
  }

  double stepAlongMemory(double step) override { return stepBlocks(0, step); }

  double stepBlocks(Index termsEach, double step) {
    double squaredNorm = 0;
    for (Index k = 0; k < model_->classCount(); ++k) {
      const std::span<const RowTerm> terms(terms_.data() + k * batch(), termsEach);
      squaredNorm += blocks_[k].step(terms, step);
    }
    return squaredNorm;
  }

  /// Turns row i's scores at the iterate into its fresh slopes less those that the formula
  /// subtracts. `earlier` holds its scores at the iterate before, and is used up.
  void toChange(Index i, Vector& scores, Vector& earlier) const {
    model_->toSlopes(i, scores);
    if (formula_ == Anchored) model_->score(model_->example(i).row, snapshotPoint(), earlier);
    if (formula_ == Anchored || looksBack()) {
      model_->toSlopes(i, earlier);
      scores -= (formula_ == Sarge ? 1 - share_ : 1) * earlier;
    }
    if (hasTable()) scores -= table_.col(i);
  }

  void makeTerms(const Index* sample, Index slot) {
    const LinearModel::Example& example = model_->example(*sample);
    for (Index k = 0; k < model_->classCount(); ++k) {
      RowTerm& term = terms_[k * batch() + slot];
      term = {&example, blocks_[k].margins(example.row)};
      change_[k] = term.margins.now;
      earlier_[k] = term.margins.before;
    }
    prefetchRows(*model_, sample);
    toChange(*sample, change_, earlier_);
    if (hasTable()) table_.col(*sample) += change_;
    const double used = sampler().weight(*sample) / static_cast<double>(batch()) / theta_;
    double kept = formula_ == Table ? share_ : 0;
    if (formula_ == Recursive) kept = used;
    for (Index k = 0; k < model_->classCount(); ++k)
      terms_[k * batch() + slot].weights = {used * change_[k], kept * change_[k]};
  }

  const Softmax* model_;
  EstimatorFormula formula_;
  double theta_;
  double share_;
  std::vector<Iterate> blocks_;
  /// The batch's terms for the first class, then those for the second, and so on.
  std::vector<RowTerm> terms_;
  Matrix table_;
  Vector change_;
  Vector earlier_;
};

}  // namespace

std::unique_ptr<Estimator> makeLazySoftmax(const EstimatorOptions& options,
                                           EstimatorFormula formula) {
  const auto* model = dynamic_cast<const Softmax*>(options.problem);
  if (model == nullptr || options.path == StepPath::General || options.stepRule) return nullptr;
  const auto with = [&]<class Iterate>(const Iterate& blank) -> std::unique_ptr<Estimator> {
    return std::make_unique<LazySoftmax<Iterate>>(options, formula, *model, blank);
  };
  const Index width = model->width();
  const Regulariser& terms = model->regulariser();
  const bool dense = model->features().dense();
  if (formula == Sarge)
    return terms.hasProx() || dense ? nullptr : with(SargeIterate(width, model->n()));
  if (terms.hasProx()) {
    return suitsThresholdIterate(options, model->features())
               ? with(ThresholdIterate(width, terms.l1))
               : nullptr;
  }
  if (dense) {
    return formula == Recursive ? with(ScaledIterate<SeparatePair, true>(width))
                                : with(ScaledIterate<SeparatePair, false>(width));
  }
  return formula == Recursive ? with(ScaledIterate<InterleavedPair, true>(width))
                              : with(ScaledIterate<InterleavedPair, false>(width));
}

}  // namespace sarah
