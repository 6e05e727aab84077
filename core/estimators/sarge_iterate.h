#pragma once

#include "core/estimators/estimator.h"
#include "core/estimators/linear_terms.h"

namespace sarah {

/// The lazy iterate of SARGE on sparse rows. An update costs O(non-zeros of its row).
///
/// It has two dense directions: the last estimate v, and h = n·mean(table) + λw. With q = 1 − 1/n
/// and a sampled term δx, an update is
///
///     v ← q(1 − ηλ)v + h/n + δx,    w ← w − ηv,    h ← h + δx − ηλv.
///
/// So we store (v, h) = M·(u₁, u₂) and w = z − b·(u₁, u₂), and an update changes M and b.
class SargeIterate {
 public:
  SargeIterate(Index d, Index n) : share_(1 / static_cast<double>(n)), entries_(3, d) {}

  void load(const Vector& w, const Vector& memory, const ExactTerms& exact);
  Vector current() const { return combine(1, -offset_); }
  Vector previous() const { return combine(1, lastStep_ * mix_.row(0) - offset_); }
  Vector commonEstimate() const { return combine(0, nextDirection()); }
  Margins margins(const Row& row);
  /// Takes one update and returns its ‖v‖². It has no term, or that of the last row given to
  /// margins(), with δ as the weight used.
  double step(std::span<const RowTerm> terms, double step);

 private:
  Vector combine(double ofZ, const Eigen::RowVector2d& ofU) const;
  /// The row of M that gives the next v, but for its sampled term.
  Eigen::RowVector2d nextDirection() const;
  void addTerm(const LinearModel::Example& example, double change);
  void fold();

  double share_;
  double l2_ = 0;
  /// Column j is (zⱼ, u₁ⱼ, u₂ⱼ).
  Eigen::Matrix3Xd entries_;
  Eigen::Matrix2d mix_ = Eigen::Matrix2d::Identity();
  Eigen::RowVector2d offset_ = Eigen::RowVector2d::Zero();
  /// The inner products of u₁ and u₂, and the sizes that have passed through its diagonal.
  Eigen::Matrix2d gram_ = Eigen::Matrix2d::Zero();
  Eigen::Vector2d traffic_ = Eigen::Vector2d::Zero();
  /// x·u₁ and x·u₂, from margins().
  Eigen::Vector2d along_ = Eigen::Vector2d::Zero();
  double lastStep_ = 0;
};

}  // namespace sarah
