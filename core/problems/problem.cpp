#include "core/problems/problem.h"

#include <numeric>

#include "core/support/errors.h"

namespace sarah {

Problem::Problem(Index n, Index d, const Regulariser& regulariser) : regulariser_(regulariser) {
  if (n < 1) refuse("The problem needs at least one component or row.");
  if (d < 1) refuse("The data has no features: every row holds a label alone.");
  constants_.n = n;
  constants_.d = d;
  constants_.l2 = regulariser.l2;
}

void Problem::setSmoothness(Vector perComponent) {
  if (!perComponent.allFinite()) {
    refuse("The problem's values are so large that their squares overflow. Scale them down.");
  }
  componentSmoothness_ = std::move(perComponent);
  constants_.smoothness = componentSmoothness_.maxCoeff() + regulariser_.l2;
  constants_.meanSmoothness = componentSmoothness_.mean() + regulariser_.l2;
}

void Problem::setConvexity(double dataTerm) {
  if (dataTerm + regulariser_.l2 > 0) constants_.convexity = dataTerm + regulariser_.l2;
}

Vector Problem::smoothGradient(const Vector& w) const {
  Vector result;
  gradient(w, result);
  result += regulariser_.l2 * w;
  return result;
}

double Problem::stationarity(const Vector& w) const {
  const double smoothness = constants_.smoothness.value_or(0);
  return squaredGradientMapping(w, smoothness > 0 ? 1 / smoothness : 1);
}

double Problem::squaredGradientMapping(const Vector& w, double step) const {
  const Vector slope = smoothGradient(w);
  if (!regulariser_.hasProx()) return slope.squaredNorm();
  Vector next = w - step * slope;
  regulariser_.prox(next, step);
  return ((w - next) / step).squaredNorm();
}

double Problem::meanSquaredComponentGradient(const Vector& w) const {
  double total = 0;
  Vector slope(d());
  for (Index i = 0; i < n(); ++i) {
    slope = regulariser_.l2 * w;
    addGradients({&i, 1}, w, 1, slope);
    total += slope.squaredNorm();
  }
  return total / static_cast<double>(n());
}

void Problem::gradient(const Vector& w, Vector& out) const {
  std::vector<Index> all(n());
  std::iota(all.begin(), all.end(), Index{0});
  out.setZero(d());
  addGradients(all, w, 1, out);
  out /= static_cast<double>(n());
}

void Problem::packGradient(Index i, const Vector& w, Vector& packed) const {
  packed.setZero(d());
  addGradients({&i, 1}, w, 1, packed);
}

void Problem::addPacked(Index /*i*/, const Vector& packed, double weight, Vector& out) const {
  out += weight * packed;
}

Vector Problem::defaultStart(std::uint32_t /*seed*/) const {
  return Vector::Zero(d());
}

}  // namespace sarah
