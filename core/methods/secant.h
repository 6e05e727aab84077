#pragma once

#include "core/estimators/estimator.h"

namespace sarah {

/// Barzilai and Borwein's curvature between one snapshot and the next.
class Secant {
 public:
  /// Takes the snapshot, and returns q = ⟨Δw, Δ∇f⟩/‖Δw‖². Empty at first, and when w has not moved.
  std::optional<double> curvatureAtSnapshot(Estimator& estimator) {
    const Vector& gradient = estimator.snapshot();
    const Vector& w = estimator.snapshotPoint();
    std::optional<double> curvature;
    if (point_.size() > 0) {
      if (const double length = (w - point_).squaredNorm(); length > 0) {
        curvature = (w - point_).dot(gradient - gradient_) / length + estimator.exactTerms().l2;
      }
    }
    point_ = w;
    gradient_ = gradient;
    return curvature;
  }

 private:
  Vector point_;
  Vector gradient_;
};

}  // namespace sarah
