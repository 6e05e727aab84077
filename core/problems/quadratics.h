#pragma once

#include "core/problems/problem.h"
#include "core/problems/problem_spec.h"

namespace sarah {

/// ℓᵢ(w) = ½(w − centreᵢ)ᵀ Hᵢ (w − centreᵢ), as in Figure 1 of the SARAH paper.
class Quadratics final : public Problem {
 public:
  Quadratics(const std::vector<QuadraticComponent>& components, const Regulariser& regulariser);

  double loss(const Vector& w) const override;
  double componentLoss(Index i, const Vector& w) const override;
  void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                    Vector& out) const override;
  bool isConvex() const override { return convex_; }
  std::optional<double> componentConvexity() const override;
  std::optional<double> lowerBound() const override;
  Index passCost() const override { return n() * d() * d(); }

  const Matrix& meanHessian() const { return meanHessian_; }

 private:
  std::vector<Matrix> hessians_;
  std::vector<Vector> centres_;
  Matrix meanHessian_;
  double leastEigenvalue_ = kInfinity;
  bool convex_ = false;
};

}  // namespace sarah
