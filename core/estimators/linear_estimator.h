#pragma once

#include "core/estimators/scaled_iterate.h"
#include "core/estimators/threshold_iterate.h"
#include "core/estimators/vector_pairs.h"

namespace sarah {

/// What a rule of LinearEstimator does unless it says otherwise. A rule also has kCallsPerSample
/// and weights(i, margins): the term of sample i. Rules are final, so their calls are direct.
class LinearRule {
 public:
  static constexpr bool kRecursive = false;

  explicit LinearRule(const LinearModel& model) : model_(&model) {}
  virtual ~LinearRule() = default;

  virtual void takeSnapshot(const Vector& w, Vector& gradient) { model_->gradient(w, gradient); }
  virtual void remember(Index /*i*/, const TermWeights& /*weights*/) {}
  virtual void prefetch(Index /*i*/) const {}

 protected:
  const LinearModel& model() const { return *model_; }
  double slope(Index i, double margin) const {
    return lossSlope(model_->marginLoss(), margin, model_->example(i).target);
  }

 private:
  const LinearModel* model_;
};

/// The inner loop for linear models. `Rule` is the estimator's formula and `Iterate` the lazy form
/// of w; both inline, so an update makes no virtual call and no allocation.
template <class Rule, class Iterate>
class LinearEstimator final : public Estimator {
 public:
  LinearEstimator(const EstimatorOptions& options, const LinearModel& model)
      : Estimator(options, Rule::kCallsPerSample),
        model_(&model),
        rule_(model, options),
        iterate_(model),
        terms_(options.batch),
        theta_(options.theta) {}

  Vector previousIterate() const override { return iterate_.previous(); }

  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override {
    NormLog log = norms;
    Index done = 0;
    while (done < count) {
      log.add(limited(step, batch() == 1 ? singleStep(step) : batchStep(step)));
      ++done;
      if (log.last <= stopBelow) break;
    }
    norms = log;
    return done;
  }

  Preview preview() const override {
    const Vector now = iterate_.current();
    const Vector before = Rule::kRecursive ? iterate_.previous() : now;
    const auto addTerm = [this, now, before](Index i, double weight, Vector& out) {
      const Row& row = model_->example(i).row;
      const TermWeights term = rule_.weights(i, {row.dot(now.data()), row.dot(before.data()), 0});
      row.addTo(weight * sampler().weight(i) * term.used, out.data());
    };
    return {now, iterate_.commonEstimate(), addTerm, 1 / theta_};
  }

 private:
  Vector currentIterate() const override { return iterate_.current(); }
  void takeSnapshot(const Vector& w, Vector& gradient) override { rule_.takeSnapshot(w, gradient); }
  void load(const Vector& w, const Vector& memory) override {
    iterate_.load(w, memory, exactTerms());
  }
  double stepAlongMemory(double step) override {
    return limited(step, iterate_.step(std::span<const RowTerm>(), step));
  }

  /// Shortens the update that was just taken, if it went too far, and hands its ‖v‖² on.
  double limited(double step, double squaredNorm) {
    if constexpr (Rule::kRecursive && requires { iterate_.shortenTo(step); }) {
      if (const double allowed = shortened(step, squaredNorm); allowed < step)
        iterate_.shortenTo(allowed);
    }
    return squaredNorm;
  }

  RowTerm makeTerm(const Index* sample, double weight) {
    const LinearModel::Example& example = model_->example(*sample);
    const Margins margins = iterate_.margins(example.row);
    const TermWeights term = rule_.weights(*sample, margins);
    // Here they overlap with the loss's exponential, on which the rest of the step waits.
    prefetchRows(*model_, sample);
    rule_.prefetch(sample[Sampler::kLookahead / 2]);
    rule_.remember(*sample, term);
    // The mean of a table takes a row's change as it is, however likely the row was.
    return {
        &example, margins, {weight * term.used, Rule::kRecursive ? weight * term.kept : term.kept}};
  }

  double singleStep(double step) {
    const Index* sample = sampler().take(1).data();
    const RowTerm term = makeTerm(sample, sampler().weight(*sample));
    return iterate_.step(std::span<const RowTerm, 1>(&term, 1), step);
  }

  double batchStep(double step) {
    const Index* samples = sampler().take(batch()).data();
    const double weight = 1 / static_cast<double>(batch());
    for (Index k = 0; k < batch(); ++k) terms_[k] = makeTerm(samples + k, weight);
    return iterate_.step(std::span<const RowTerm>(terms_), step);
  }

  const LinearModel* model_;
  Rule rule_;
  Iterate iterate_;
  std::vector<RowTerm> terms_;
  double theta_;
};

/// The linear model that the options allow lazy steps on, or null.
inline const LinearModel* lazyModel(const EstimatorOptions& options) {
  if (options.path == StepPath::General || options.stepRule) return nullptr;
  return dynamic_cast<const LinearModel*>(options.problem);
}

/// For a problem with a proximal term: whether ThresholdIterate applies, and pays.
inline bool suitsThresholdIterate(const EstimatorOptions& options, const FeatureMatrix& features) {
  const Regulariser& terms = options.problem->regulariser();
  // The closed form costs about ten plain updates of a coordinate.
  const bool wide = features.columns() * features.rows() > 10 * features.storedValues();
  return wide && terms.l2 == 0 && !options.pulled && !terms.nonNegativeBall;
}

/// The lazy form of an estimator where the problem has one, else its `General` form.
template <class Rule, class General>
std::unique_ptr<Estimator> makeFastest(const EstimatorOptions& options) {
  const LinearModel* model = lazyModel(options);
  if (model == nullptr) return std::make_unique<General>(options);
  const Regulariser& terms = model->regulariser();
  const bool dense = model->features().dense();
  if (!terms.hasProx() && dense) {
    using Iterate = ScaledIterate<SeparatePair, Rule::kRecursive>;
    return std::make_unique<LinearEstimator<Rule, Iterate>>(options, *model);
  }
  if (!terms.hasProx()) {
    using Iterate = ScaledIterate<InterleavedPair, Rule::kRecursive>;
    return std::make_unique<LinearEstimator<Rule, Iterate>>(options, *model);
  }
  if (suitsThresholdIterate(options, model->features())) {
    return std::make_unique<LinearEstimator<Rule, ThresholdIterate>>(options, *model);
  }
  return std::make_unique<General>(options);
}

}  // namespace sarah
