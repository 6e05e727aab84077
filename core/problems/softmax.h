#pragma once

#include "core/problems/linear_model.h"

namespace sarah {

/// Multinomial logistic regression: ℓᵢ(w) = log Σₖ exp(zₖ) − z_y, with the scores zₖ = xᵢ·wₖ and
/// the row's class y. w holds one block wₖ for each class, in rising order of label.
class Softmax final : public Problem {
 public:
  /// Turns the scores of row i, one for each class, into that row's weights, in place.
  using RowWeights = std::function<void(Index i, Vector& scores)>;

  /// `classes` lists the distinct labels, rising.
  Softmax(std::shared_ptr<const PreparedData> data, std::vector<double> classes,
          const Regulariser& regulariser, const Monitor& monitor = Monitor());

  Index classCount() const { return std::ssize(classes_); }
  /// The length of a row, and of each class's block.
  Index width() const { return features().columns(); }
  const FeatureMatrix& features() const { return data_->train.features; }
  /// Its target is the place of its class.
  const LinearModel::Example& example(Index i) const { return examples_[i]; }
  Index classOf(Index i) const { return static_cast<Index>(examples_[i].target); }
  std::string className(Index place) const { return labelName(classes_[place], data_->classNames); }

  void score(const Row& row, const Vector& w, Vector& scores) const;
  static void toProbabilities(Vector& scores);
  /// Turns row i's scores into the slopes ∂ℓᵢ/∂zₖ.
  void toSlopes(Index i, Vector& scores) const;
  /// Block k of out = (1/n) Σ weightᵢₖ·xᵢ, with weights made from the scores under w.
  void weightedRowMean(const Vector& w, const RowWeights& weights, Vector& out) const;

  double loss(const Vector& w) const override;
  double componentLoss(Index i, const Vector& w) const override;
  void gradient(const Vector& w, Vector& out) const override;
  void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                    Vector& out) const override;
  Index packedSize() const override { return classCount(); }
  void packGradient(Index i, const Vector& w, Vector& packed) const override;
  void addPacked(Index i, const Vector& packed, double weight, Vector& out) const override;
  bool isConvex() const override { return true; }
  std::optional<double> componentConvexity() const override { return regulariser().l2; }
  std::optional<double> lowerBound() const override { return 0; }
  double meanSquaredComponentGradient(const Vector& w) const override;
  Index passCost() const override {
    return classCount() * (features().storedValues() + 8 * n()) + d();
  }
  bool hasTestData() const override { return data_->test.has_value(); }
  double testError(const Vector& w) const override;

 private:
  Index placeOf(double label) const;
  /// The mean over the rows of value(i, scores).
  double meanOver(const FeatureMatrix& rows, const Vector& w,
                  const std::function<double(Index, Vector&)>& value) const;

  std::shared_ptr<const PreparedData> data_;
  std::vector<double> classes_;
  LargeVector<LinearModel::Example> examples_;
};

}  // namespace sarah
