#pragma once

#include <functional>
#include <memory>

#include "core/data/dataset.h"
#include "core/problems/indicator_rows.h"
#include "core/problems/margin_loss.h"
#include "core/problems/problem.h"
#include "core/support/monitor.h"

namespace sarah {

/// The targets y of the training and test rows.
struct Targets {
  Vector train;
  Vector test;
};

/// ℓᵢ(w) = φ(xᵢ·w, yᵢ): logistic regression, least squares, the sigmoid loss and NN-PCA.
class LinearModel final : public Problem {
 public:
  /// All that a step needs of one row, side by side so that it is one fetch from memory.
  struct Example {
    Row row;
    double target = 0;
    double squaredNorm = 0;
  };

  /// Turns the margins of rows first … first + count − 1 into their weights, in place.
  using BlockWeights = std::function<void(Index first, Index count, double* margins)>;

  LinearModel(MarginLoss loss, std::shared_ptr<const PreparedData> data, Targets targets,
              const Regulariser& regulariser, const Monitor& monitor = Monitor());

  MarginLoss marginLoss() const { return loss_; }
  const FeatureMatrix& features() const { return data_->train.features; }
  const Example& example(Index i) const { return examples_[i]; }
  const Vector& targets() const { return targets_.train; }

  /// The gradient, and in `slopes` each row's ∂φ/∂z.
  void gradientAndSlopes(const Vector& w, Vector& out, Vector& slopes) const;
  /// out = (1/n) Σ weightᵢ·xᵢ, with weights made from the margins xᵢ·w, in one sweep.
  void weightedRowMean(const Vector& w, const BlockWeights& weights, Vector& out) const;
  Vector margins(const Vector& w) const;

  double loss(const Vector& w) const override;
  double componentLoss(Index i, const Vector& w) const override;
  void gradient(const Vector& w, Vector& out) const override;
  void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                    Vector& out) const override;
  Index packedSize() const override { return 1; }
  void packGradient(Index i, const Vector& w, Vector& packed) const override;
  void addPacked(Index i, const Vector& packed, double weight, Vector& out) const override;
  bool isConvex() const override;
  std::optional<double> componentConvexity() const override;
  std::optional<double> lowerBound() const override;
  double meanSquaredComponentGradient(const Vector& w) const override;
  Index passCost() const override { return features().storedValues() + 4 * n() + d(); }
  Vector defaultStart(std::uint32_t seed) const override;
  bool hasTestData() const override;
  double testError(const Vector& w) const override;

 private:
  double slope(Index i, const Vector& w) const;

  MarginLoss loss_;
  std::shared_ptr<const PreparedData> data_;
  Targets targets_;
  LargeVector<Example> examples_;
  /// One for each part of a pass, or none.
  std::vector<IndicatorRows> indicators_;
};

}  // namespace sarah
