#pragma once

#include <array>

#include "core/estimators/estimator.h"
#include "core/estimators/linear_terms.h"

namespace sarah {

/// SARGE on a sparse linear model, in O(non-zeros of the row) per update.
///
/// It has two dense directions: the last estimate v, and h = n·mean(table) + λw. With q = 1 − 1/n
/// and a sampled term δx, an update is
///
///     v ← q(1 − ηλ)v + h/n + δx,    w ← w − ηv,    h ← h + δx − ηλv.
///
/// So we store (v, h) = M·(u₁, u₂) and w = z − b·(u₁, u₂), and an update changes M and b.
class LazySarge final : public Estimator {
 public:
  LazySarge(const EstimatorOptions& options, const LinearModel& model);

  Vector previousIterate() const override;
  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override;
  Preview preview() const override;

 private:
  Vector currentIterate() const override { return combine(1, -offset_); }
  void takeSnapshot(const Vector& w, Vector& gradient) override;
  void load(const Vector& w, const Vector& memory) override;
  double stepAlongMemory(double step) override;

  Vector combine(double ofZ, const Eigen::RowVector2d& ofU) const;
  /// The row of M that gives the next v, but for its sampled term.
  Eigen::RowVector2d nextDirection() const;
  /// ψ − tableᵢ, as a multiple of the row.
  double tableChange(Index i, double margin, double marginBefore) const;
  void addSample(Index i);
  void fold();

  const LinearModel* model_;
  double share_;
  Vector table_;
  /// Column j is (zⱼ, u₁ⱼ, u₂ⱼ).
  Eigen::Matrix3Xd entries_;
  Eigen::Matrix2d mix_;
  Eigen::RowVector2d offset_;
  /// The inner products of u₁ and u₂, and the sizes that have passed through its diagonal.
  Eigen::Matrix2d gram_;
  Eigen::Vector2d traffic_;
  double lastStep_ = 0;
};

}  // namespace sarah
