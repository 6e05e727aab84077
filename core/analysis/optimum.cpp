#include "core/analysis/optimum.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>

#include "core/analysis/newton.h"
#include "core/analysis/spectral_descent.h"
#include "core/problems/formulas.h"
#include "core/problems/quadratics.h"

namespace sarah {
namespace {

/// A gap above this share of F would show in the plots, so the optimum does not count as known.
constexpr double kLargestRelativeGap = 1e-11;

Optimum makeOptimum(const Problem& problem, const Vector& w, double gap, std::string basis) {
  Optimum optimum{problem.objective(w), toStd(w), false, gap, std::move(basis)};
  optimum.certified = gap <= kLargestRelativeGap * std::max(1.0, std::abs(optimum.value));
  if (!optimum.certified && std::isfinite(gap)) {
    optimum.basis = fmt::format("the solver proved it only to within {:.1e}", gap);
  }
  return optimum;
}

Optimum withConvexityBound(const Problem& problem, const Vector& w, double convexity) {
  const Vector slope = leastSubgradient(problem.smoothGradient(w), w, problem.regulariser().l1);
  return makeOptimum(problem, w, slope.squaredNorm() / (2 * convexity),
                     "by strong convexity, F − F* ≤ ‖∇F‖²/(2μ)");
}

Optimum solveQuadratics(const Quadratics& problem, Monitor& monitor) {
  Matrix hessian = problem.meanHessian();
  hessian.diagonal().array() += problem.regulariser().l2;
  const Eigen::CompleteOrthogonalDecomposition<Matrix> factors(hessian);
  Vector w = Vector::Zero(problem.d());
  for (int refinement = 0; refinement < 2; ++refinement) {
    w -= factors.solve(problem.smoothGradient(w));
  }
  const bool smooth = !problem.regulariser().hasProx();
  if (!smooth) w = spectralDescent(problem, w, 100'000, monitor);
  if (const auto convexity = problem.constants().convexity) {
    return withConvexityBound(problem, w, *convexity);
  }
  const Vector slope = problem.smoothGradient(w);
  if (smooth && slope.norm() <= 1e-12 * (1 + hessian.norm() * w.norm())) {
    return makeOptimum(problem, w, std::abs(slope.dot(factors.solve(slope))) / 2,
                       "by Newton's decrement, which is exact for a quadratic");
  }
  return makeOptimum(problem, w, kInfinity, "F is flat or unbounded in some direction");
}

template <class Model>
Optimum solveLinear(const Model& problem, Monitor& monitor) {
  const NewtonResult result = solveByNewton(problem, monitor);
  if (const auto convexity = problem.constants().convexity) {
    return withConvexityBound(problem, result.w, *convexity);
  }
  if (problem.regulariser().l1 > 0) {
    return makeOptimum(problem, result.w, lassoDualityGap(problem, result.w), "by the duality gap");
  }
  if (result.minimiserExists) {
    return makeOptimum(problem, result.w, result.decrement, "by Newton's decrement");
  }
  return makeOptimum(problem, result.w, kInfinity,
                     "some rows are separable, so F seems to have no minimiser; add l2");
}

/// From the lowest point of a grid over the region, which finds the global minimum there.
Optimum searchRegion(const Formulas& problem, Monitor& monitor) {
  constexpr int kCells = 80;
  const Box& region = problem.region();
  Vector best = Eigen::Vector2d(region.x.middle(), region.y.middle());
  double least = kInfinity;
  for (int k = 0; k < kCells * kCells; ++k) {
    const auto [row, column] = std::div(k, kCells);
    const Vector w =
        Eigen::Vector2d(region.x.at((column + 0.5) / kCells), region.y.at((row + 0.5) / kCells));
    const double value = problem.objective(w);
    if (!std::isfinite(value) || value >= least) continue;
    least = value;
    best = w;
  }
  const Vector polished = spectralDescent(problem, best, 2000, monitor);
  const bool nearby = region.scaled(3).contains({polished[0], polished[1]});
  return makeOptimum(
      problem, nearby ? polished : best, kInfinity,
      nearby ? "a formula may have lower points elsewhere" : "F falls on outside the region");
}

Optimum searchLocally(const Problem& problem, Index iterations, Monitor& monitor) {
  const Vector w = spectralDescent(problem, problem.defaultStart(1), iterations, monitor);
  return makeOptimum(problem, w, kInfinity, "F is not convex");
}

}  // namespace

double Optimum::precisionFloor() const {
  const double rounding = std::numeric_limits<double>::epsilon() * std::abs(value);
  return certified ? std::max(rounding, gap) : rounding;
}

Index searchSteps(const Problem& problem, double passes) {
  constexpr Index kMostSteps = 2000;
  if (problem.isConvex()) return 0;
  const Index quickSteps = 1'000'000'000 / problem.passCost();
  if (quickSteps >= 30) return std::min(quickSteps, kMostSteps);
  // A step takes a gradient and at least one loss.
  return static_cast<Index>(std::clamp<double>(passes / 5, 1, kMostSteps));
}

Optimum findOptimum(const Problem& problem, Monitor& monitor) {
  constexpr double kLongRun = 150;
  return findOptimum(problem, kLongRun, monitor);
}

Optimum findOptimum(const Problem& problem, double passes, Monitor& monitor) {
  const auto* quadratics = dynamic_cast<const Quadratics*>(&problem);
  if (quadratics != nullptr && problem.isConvex()) return solveQuadratics(*quadratics, monitor);
  if (quadratics != nullptr) {
    return makeOptimum(problem, problem.defaultStart(1), kInfinity, "F is unbounded below");
  }
  const auto* linear = dynamic_cast<const LinearModel*>(&problem);
  if (linear != nullptr && problem.isConvex()) return solveLinear(*linear, monitor);
  if (const auto* softmax = dynamic_cast<const Softmax*>(&problem))
    return solveLinear(*softmax, monitor);
  const auto* formulas = dynamic_cast<const Formulas*>(&problem);
  return formulas != nullptr ? searchRegion(*formulas, monitor)
                             : searchLocally(problem, searchSteps(problem, passes), monitor);
}

}  // namespace sarah
