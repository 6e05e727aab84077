#include "core/analysis/shapes.h"

#include <Eigen/LU>
#include <numbers>

#include "core/support/random.h"
#include "core/support/vector.h"

namespace sarah {
namespace {

/// A flat direction gets a long axis rather than an endless one.
double radiusOf(double curvature) {
  return 1 / std::sqrt(std::max(std::abs(curvature), 1e-3));
}

Eigen::Matrix2d hessianOf(const Ellipse& ellipse) {
  const Eigen::Vector2d first(std::cos(ellipse.angle), std::sin(ellipse.angle));
  const Eigen::Vector2d second(-first[1], first[0]);
  return ellipse.firstCurvature * first * first.transpose() +
         ellipse.secondCurvature * second * second.transpose();
}

QuadraticComponent exactComponent(const Eigen::Matrix2d& hessian, Point centre) {
  return {{{hessian(0, 0), hessian(0, 1)}, {hessian(0, 1), hessian(1, 1)}}, {centre.x, centre.y}};
}

Eigen::Matrix2d meanHessian(const std::vector<Ellipse>& ellipses) {
  Eigen::Matrix2d sum = Eigen::Matrix2d::Zero();
  for (const Ellipse& ellipse : ellipses) sum += hessianOf(ellipse);
  return sum / static_cast<double>(ellipses.size());
}

}  // namespace

Point Ellipse::at(double turn) const {
  const Point along{std::cos(angle), std::sin(angle)};
  return centre + along * (radiusOf(firstCurvature) * std::cos(turn)) +
         Point{-along.y, along.x} * (radiusOf(secondCurvature) * std::sin(turn));
}

Ellipse Ellipse::withAxisAt(bool first, Point tip) const {
  const Point axis = tip - centre;
  Ellipse changed = *this;
  changed.angle = std::atan2(axis.y, axis.x) - (first ? 0 : std::numbers::pi / 2);
  double& curvature = first ? changed.firstCurvature : changed.secondCurvature;
  curvature = std::copysign(1 / std::max(axis.x * axis.x + axis.y * axis.y, 1e-3), curvature);
  return changed;
}

Ellipse toEllipse(const QuadraticComponent& component) {
  const auto& hessian = component.hessian;
  const double middle = (hessian[0][0] + hessian[1][1]) / 2;
  const double half = (hessian[0][0] - hessian[1][1]) / 2;
  const double reach = std::hypot(half, hessian[0][1]);
  return {{component.centre[0], component.centre[1]},
          std::atan2(hessian[0][1], half) / 2,
          middle + reach,
          middle - reach};
}

QuadraticComponent toComponent(const Ellipse& ellipse) {
  // Four digits of the weaker curvature, which rounding must not turn negative.
  const double weaker =
      std::max(std::min(std::abs(ellipse.firstCurvature), std::abs(ellipse.secondCurvature)), 1e-6);
  const double grain = std::pow(10, 3 - std::floor(std::log10(weaker)));
  return exactComponent((hessianOf(ellipse) * grain).array().round() / grain, ellipse.centre);
}

std::vector<QuadraticComponent> generateQuadratics(const QuadraticsRecipe& recipe) {
  Random random(recipe.seed);
  std::vector<Ellipse> ellipses(recipe.count);
  // Wider turns, or weaker components, would put the wanted κ out of reach.
  const double turn = recipe.diversity * 0.9 / std::sqrt(recipe.kappa);
  const double weakening = recipe.diversity * std::min(0.5, 1 - 1 / recipe.kappa);
  for (Ellipse& ellipse : ellipses) {
    ellipse.centre = Point{random.normal(), random.normal()} * (2 * recipe.diversity);
    ellipse.angle = 0.6 + turn * (2 * random.uniform() - 1);
    ellipse.firstCurvature =
        2 * (&ellipse == ellipses.data() ? 1 : 1 - weakening * random.uniform());
  }
  // μ rises with the ratio of the two curvatures, so bisection finds the ratio that gives κ.
  Span ratio{0, 1};
  for (int halving = 0; halving < 60; ++halving) {
    for (Ellipse& ellipse : ellipses)
      ellipse.secondCurvature = ratio.middle() * ellipse.firstCurvature;
    const double mu = toEllipse(exactComponent(meanHessian(ellipses), {})).secondCurvature;
    (mu * recipe.kappa < 2 ? ratio.low : ratio.high) = ratio.middle();
  }
  Eigen::Vector2d pull = Eigen::Vector2d::Zero();
  for (const Ellipse& ellipse : ellipses)
    pull += hessianOf(ellipse) * Eigen::Vector2d(ellipse.centre.x, ellipse.centre.y);
  const Eigen::Vector2d optimum =
      meanHessian(ellipses).inverse() * pull / static_cast<double>(recipe.count);
  std::vector<QuadraticComponent> components;
  components.reserve(ellipses.size());
  for (const Ellipse& ellipse : ellipses) {
    components.push_back(
        exactComponent(hessianOf(ellipse), ellipse.centre - Point{optimum[0], optimum[1]}));
  }
  return components;
}

}  // namespace sarah
