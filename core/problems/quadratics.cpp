#include "core/problems/quadratics.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "core/support/compensated_sum.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

Index dimension(const std::vector<QuadraticComponent>& components) {
  return components.empty() ? 0 : std::ssize(components.front().centre);
}

Matrix checkedHessian(const QuadraticComponent& component, Index d, Index number) {
  const auto hasSizeD = [d](const auto& entries) { return std::ssize(entries) == d; };
  if (!hasSizeD(component.centre) || !hasSizeD(component.hessian) ||
      !std::ranges::all_of(component.hessian, hasSizeD)) {
    refuse("Component {0} needs a centre of {1} numbers and a {1} × {1} hessian.", number, d);
  }
  Matrix hessian = Matrix::Zero(d, d);
  for (Index row = 0; row < d; ++row) hessian.row(row) = toVector(component.hessian[row]);
  if (!hessian.isApprox(hessian.transpose(), 1e-12)) {
    refuse("The hessian of component {} is not symmetric.", number);
  }
  return hessian;
}

/// Rising. Those at the level of rounding become 0, so that a flat direction counts as flat.
Vector eigenvalues(const Matrix& symmetric) {
  const Vector values =
      Eigen::SelfAdjointEigenSolver<Matrix>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
  return (values.array().abs() > 1e-14 * values.cwiseAbs().maxCoeff()).select(values, 0);
}

}  // namespace

std::vector<QuadraticComponent> placedComponents(const ProblemSpec& spec) {
  std::vector<QuadraticComponent> placed = spec.components;
  if (spec.disagreement == 1) return placed;
  const Index d = dimension(placed);
  Matrix curvature = Matrix::Zero(d, d);
  Vector pull = Vector::Zero(d);
  for (Index i = 0; i < std::ssize(placed); ++i) {
    const Matrix hessian = checkedHessian(placed[i], d, i + 1);
    curvature += hessian;
    pull += hessian.lazyProduct(toVector(placed[i].centre));
  }
  // Along a flat direction any point is as low as another, and the solver picks one.
  const Vector meeting = curvature.fullPivLu().solve(pull);
  for (QuadraticComponent& component : placed) {
    component.centre = toStd(meeting + spec.disagreement * (toVector(component.centre) - meeting));
  }
  return placed;
}

Quadratics::Quadratics(const std::vector<QuadraticComponent>& components,
                       const Regulariser& regulariser)
    : Problem(std::ssize(components), dimension(components), regulariser),
      meanHessian_(Matrix::Zero(d(), d())) {
  Vector smoothness(n());
  for (Index i = 0; i < n(); ++i) {
    hessians_.push_back(checkedHessian(components[i], d(), i + 1));
    centres_.push_back(toVector(components[i].centre));
    const Vector spectrum = eigenvalues(hessians_.back());
    smoothness[i] = spectrum.cwiseAbs().maxCoeff();
    leastEigenvalue_ = std::min(leastEigenvalue_, spectrum[0]);
    meanHessian_ += hessians_.back();
  }
  meanHessian_ /= static_cast<double>(n());
  const double leastOfMean = eigenvalues(meanHessian_)[0];
  convex_ = leastOfMean + regulariser.l2 >= 0;
  setSmoothness(std::move(smoothness));
  setConvexity(leastOfMean);
}

double Quadratics::componentLoss(Index i, const Vector& w) const {
  const auto offset = w - centres_[i];
  return offset.dot(hessians_[i].lazyProduct(offset)) / 2;
}

double Quadratics::loss(const Vector& w) const {
  CompensatedSum total;
  for (Index i = 0; i < n(); ++i) total.add(componentLoss(i, w));
  return total.value() / static_cast<double>(n());
}

void Quadratics::addGradients(std::span<const Index> samples, const Vector& w, double weight,
                              Vector& out) const {
  for (const Index i : samples) {
    for (Index j = 0; j < d(); ++j) out[j] += weight * hessians_[i].col(j).dot(w - centres_[i]);
  }
}

std::optional<double> Quadratics::lowerBound() const {
  return leastEigenvalue_ >= 0 ? std::optional(0.0) : std::nullopt;
}

std::optional<double> Quadratics::componentConvexity() const {
  const double least = leastEigenvalue_ + regulariser().l2;
  return least >= 0 ? std::optional(least) : std::nullopt;
}

}  // namespace sarah
