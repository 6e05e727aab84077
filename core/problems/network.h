#pragma once

#include <memory>

#include "core/data/dataset.h"
#include "core/problems/problem.h"

namespace sarah {

/// Softmax cross-entropy of a feed-forward network with tanh units. w holds each layer's weights
/// (outputs × inputs, by columns), then its biases.
class Network final : public Problem {
 public:
  /// `classes` lists the distinct labels, rising.
  Network(std::shared_ptr<const PreparedData> data, std::vector<double> classes,
          const std::vector<Index>& hidden, const Regulariser& regulariser);

  double loss(const Vector& w) const override;
  double componentLoss(Index i, const Vector& w) const override;
  void gradient(const Vector& w, Vector& out) const override;
  void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                    Vector& out) const override;
  bool isConvex() const override { return false; }
  std::optional<double> lowerBound() const override { return 0; }
  Index passCost() const override { return n() * d(); }
  Vector defaultStart(std::uint32_t seed) const override;
  bool hasTestData() const override { return data_->test.has_value(); }
  double testError(const Vector& w) const override;

 private:
  struct Layer {
    Index inputs;
    Index outputs;
    Index offset;
    Index biasOffset() const { return offset + inputs * outputs; }
    Index end() const { return biasOffset() + outputs; }
  };

  static std::vector<Layer> makeLayers(Index inputs, const std::vector<Index>& hidden,
                                       Index classes);
  /// Each layer's input, then the log-probabilities; a column per sample. The first input is left
  /// empty where the rows are sparse.
  /// `readsInPlace` is for rows that follow each other, and may leave the first matrix empty.
  std::vector<Matrix> forward(const Dataset& data, std::span<const Index> samples, const Vector& w,
                              bool readsInPlace = false) const;
  Index classOf(double label) const;
  /// The mean over `data` of score(log-probabilities, class).
  template <class Score>
  double meanScore(const Dataset& data, const Vector& w, Score score) const;

  std::shared_ptr<const PreparedData> data_;
  std::vector<double> classes_;
  std::vector<Layer> layers_;
};

}  // namespace sarah
