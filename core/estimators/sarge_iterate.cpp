#include "core/estimators/sarge_iterate.h"

#include <Eigen/LU>

namespace sarah {

void SargeIterate::load(const Vector& w, const Vector& memory, const ExactTerms& exact) {
  l2_ = exact.l2;
  entries_.row(0) = w;
  entries_.row(1) = memory + l2_ * w;
  entries_.row(2) = entries_.row(1);
  mix_.setIdentity();
  offset_.setZero();
  lastStep_ = 0;
  fold();
}

Vector SargeIterate::combine(double ofZ, const Eigen::RowVector2d& ofU) const {
  return entries_.transpose().lazyProduct(Eigen::Vector3d(ofZ, ofU[0], ofU[1]));
}

Eigen::RowVector2d SargeIterate::nextDirection() const {
  return (1 - share_) * (1 - lastStep_ * l2_) * mix_.row(0) + share_ * mix_.row(1);
}

void SargeIterate::fold() {
  gram_.setZero();
  for (auto column : entries_.colwise()) {
    const Eigen::Vector2d u = column.tail<2>();
    const Eigen::Vector2d mixed = mix_ * u;
    column[0] -= offset_.dot(u);
    column.tail<2>() = mixed;
    gram_ += mixed * mixed.transpose();
  }
  mix_.setIdentity();
  offset_.setZero();
  traffic_.setZero();
}

Margins SargeIterate::margins(const Row& row) {
  Eigen::Vector3d dots = Eigen::Vector3d::Zero();
  for (Index k = 0; k < row.size; ++k) dots += row.values[k] * entries_.col(row.indices[k]);
  along_ = dots.tail<2>();
  const double now = dots[0] - offset_.dot(along_);
  return {now, now + lastStep_ * mix_.row(0).dot(along_)};
}

void SargeIterate::addTerm(const LinearModel::Example& example, double change) {
  const auto& [row, target, squaredNorm] = example;
  mix_.row(0) = nextDirection();
  // Fold before M's inverse costs digits: when M is nearly singular, or far from 1 in size.
  const double volume = std::abs(mix_.determinant());
  if (volume <= 1e-2 * std::max(1.0, mix_.squaredNorm()) || volume > 1e2) {
    along_ = mix_ * along_;
    fold();
  }
  const Eigen::Vector2d toU = mix_.inverse() * Eigen::Vector2d::Constant(change);
  const Eigen::Vector3d weights(offset_.dot(toU), toU[0], toU[1]);
  for (Index k = 0; k < row.size; ++k) entries_.col(row.indices[k]) += row.values[k] * weights;
  traffic_ += gram_.diagonal().cwiseAbs() + squaredNorm * toU.cwiseAbs2();
  gram_ += toU * along_.transpose() + (along_ + squaredNorm * toU) * toU.transpose();
}

double SargeIterate::step(std::span<const RowTerm> terms, double step) {
  for (const RowTerm& term : terms) addTerm(*term.example, term.weights.used);
  const auto estimateNorm = [&] { return mix_.row(0).dot(mix_.row(0) * gram_); };
  if (mix_.row(0).cwiseAbs2().dot(traffic_) > 1e8 * estimateNorm()) fold();
  offset_ += step * mix_.row(0);
  mix_.row(1) -= step * l2_ * mix_.row(0);
  lastStep_ = step;
  return estimateNorm();
}

}  // namespace sarah
