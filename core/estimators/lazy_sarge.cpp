#include "core/estimators/lazy_sarge.h"

#include <Eigen/LU>

namespace sarah {

LazySarge::LazySarge(const EstimatorOptions& options, const LinearModel& model)
    : Estimator(options, 2),
      model_(&model),
      share_(1 / static_cast<double>(model.n())),
      table_(Vector::Zero(model.n())),
      entries_(3, model.d()) {}

void LazySarge::takeSnapshot(const Vector& w, Vector& gradient) {
  model_->gradientAndSlopes(w, gradient, table_);
  table_ *= share_;
}

void LazySarge::load(const Vector& w, const Vector& memory) {
  entries_.row(0) = w;
  entries_.row(1) = memory + exactTerms().l2 * w;
  entries_.row(2) = entries_.row(1);
  mix_.setIdentity();
  offset_.setZero();
  lastStep_ = 0;
  fold();
}

Vector LazySarge::combine(double ofZ, const Eigen::RowVector2d& ofU) const {
  return entries_.transpose().lazyProduct(Eigen::Vector3d(ofZ, ofU[0], ofU[1]));
}

Vector LazySarge::previousIterate() const {
  return combine(1, lastStep_ * mix_.row(0) - offset_);
}

Eigen::RowVector2d LazySarge::nextDirection() const {
  return (1 - share_) * (1 - lastStep_ * exactTerms().l2) * mix_.row(0) + share_ * mix_.row(1);
}

double LazySarge::tableChange(Index i, double margin, double marginBefore) const {
  const double target = model_->example(i).target;
  return lossSlope(model_->marginLoss(), margin, target) -
         (1 - share_) * lossSlope(model_->marginLoss(), marginBefore, target) - table_[i];
}

void LazySarge::fold() {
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

void LazySarge::addSample(Index i) {
  const auto& [row, target, squaredNorm] = model_->example(i);
  Eigen::Vector3d dots = Eigen::Vector3d::Zero();
  for (Index k = 0; k < row.size; ++k) dots += row.values[k] * entries_.col(row.indices[k]);
  Eigen::Vector2d along = dots.tail<2>();
  const double margin = dots[0] - offset_.dot(along);
  const double change = tableChange(i, margin, margin + lastStep_ * mix_.row(0).dot(along));
  table_[i] += change;

  mix_.row(0) = nextDirection();
  // Fold before M's inverse costs digits: when M is nearly singular, or far from 1 in size.
  const double volume = std::abs(mix_.determinant());
  if (volume <= 1e-2 * std::max(1.0, mix_.squaredNorm()) || volume > 1e2) {
    along = mix_ * along;
    fold();
  }
  const Eigen::Vector2d toU = mix_.inverse() * Eigen::Vector2d::Constant(change);
  const Eigen::Vector3d weights(offset_.dot(toU), toU[0], toU[1]);
  for (Index k = 0; k < row.size; ++k) entries_.col(row.indices[k]) += row.values[k] * weights;
  traffic_ += gram_.diagonal().cwiseAbs() + squaredNorm * toU.cwiseAbs2();
  gram_ += toU * along.transpose() + (along + squaredNorm * toU) * toU.transpose();
}

double LazySarge::stepAlongMemory(double step) {
  const auto estimateNorm = [&] { return mix_.row(0).dot(mix_.row(0) * gram_); };
  if (mix_.row(0).cwiseAbs2().dot(traffic_) > 1e8 * estimateNorm()) fold();
  offset_ += step * mix_.row(0);
  mix_.row(1) -= step * exactTerms().l2 * mix_.row(0);
  lastStep_ = step;
  return estimateNorm();
}

Index LazySarge::sampledSteps(Index count, double step, double stopBelow, NormLog& norms) {
  for (Index done = 1; done <= count; ++done) {
    const Index* sample = sampler().take(1).data();
    prefetchRows(*model_, sample);
    addSample(*sample);
    norms.add(stepAlongMemory(step));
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
  return {now, combine(0, nextDirection()), addTerm, 1};
}

}  // namespace sarah
