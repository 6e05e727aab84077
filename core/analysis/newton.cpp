#include "core/analysis/newton.h"

#include "core/analysis/curvature.h"

namespace sarah {
namespace {

/// The Hessian of f at one point, on the free coordinates, applied without being formed.
class Hessian {
 public:
  Hessian(Curvature dataTerm, double l2, double damping)
      : applyDataTerm_(std::move(dataTerm.apply)),
        diagonal_(dataTerm.diagonal.array() + l2),
        l2_(l2),
        damping_(damping) {}

  /// Keeps coordinate j where it is.
  void freeze(Index j) { diagonal_[j] = 0; }

  /// Solves H·x = residual by preconditioned conjugate gradients, and says if they converged.
  bool solve(Vector residual, double tolerance, Vector& x, Monitor& monitor) const {
    const auto preconditioned = [&] {
      return (diagonal_.array() > 1e-300).select(residual.array() / diagonal_.array(), 0).matrix();
    };
    x.setZero(residual.size());
    Vector direction = preconditioned();
    Vector image;
    double energy = residual.dot(direction);
    const double enough = tolerance * tolerance * energy;
    for (Index k = 0; k < std::min<Index>(10 * x.size() + 50, 1500) && energy > enough; ++k) {
      monitor.check();
      apply(direction, image);
      const double curvature = direction.dot(image);
      // Collinear features: the direction has left the Hessian's range, by rounding alone.
      if (curvature <= 1e-14 * direction.cwiseAbs2().dot(diagonal_)) break;
      x += energy / curvature * direction;
      residual -= energy / curvature * image;
      const double before = std::exchange(energy, residual.dot(preconditioned()));
      direction = preconditioned() + energy / before * direction;
    }
    return energy <= enough;
  }

 private:
  void apply(const Vector& direction, Vector& out) const {
    applyDataTerm_(direction, out);
    out.array() += (l2_ + damping_ * diagonal_.array()) * direction.array();
  }

  decltype(Curvature::apply) applyDataTerm_;
  Vector diagonal_;
  double l2_;
  double damping_;
};

/// Backtracks along `direction`, and stops each coordinate at zero if an ℓ1 term has a kink there.
/// Returns the share of the full step taken, or 0.
double searchLine(const Problem& problem, const Vector& slope, const Vector& direction, Vector& w,
                  Monitor& monitor) {
  const double value = problem.objective(w);
  const double rounding = 4e-16 * std::abs(value);
  for (int halvings = 0; halvings < 40; ++halvings) {
    monitor.check();
    const double share = std::ldexp(1.0, -halvings);
    Vector next = w + share * direction;
    if (problem.regulariser().l1 > 0) {
      const auto orthant = (w.array() != 0).select(w.array(), -slope.array());
      next = (next.array() * orthant > 0).select(next, 0);
    }
    if (problem.objective(next) <= value + 1e-4 * slope.dot(next - w) + rounding) {
      w = std::move(next);
      return share;
    }
  }
  return 0;
}

/// `hasMinimiser` says that the loss attains its minimum on any data.
template <class Model>
NewtonResult newton(const Model& problem, bool hasMinimiser, Monitor& monitor) {
  const Regulariser& terms = problem.regulariser();
  const bool unregularised = terms.l1 == 0 && terms.l2 == 0;
  NewtonResult result{Vector::Zero(problem.d())};
  result.minimiserExists = !unregularised || hasMinimiser;
  const double firstValue = problem.objective(result.w);
  double firstNorm = 0;
  double lastNorm = kInfinity;
  // An ℓ1 problem's Hessian may be singular on a wrong support, and damping keeps its steps short.
  double damping = terms.l1 > 0 ? 1e-1 : 0;
  for (int iteration = 0; iteration < (terms.l1 > 0 ? 1000 : 60); ++iteration) {
    const Vector slope = leastSubgradient(problem.smoothGradient(result.w), result.w, terms.l1);
    const double norm = slope.norm();
    if (iteration == 0) firstNorm = norm;
    if (norm == 0) return {result.w, 0, result.minimiserExists || iteration == 0};
    const double fall = norm / firstNorm;
    monitor.report(std::clamp(-std::log10(fall) / 13, 0.0, 1.0));
    if (fall < 1e-15 || (fall < 1e-11 && norm > lastNorm / 2)) break;
    if (terms.l2 > 0 && fall < 1e-11 && norm * norm / terms.l2 < 1e-22 * firstValue) break;
    lastNorm = norm;

    Hessian hessian(curvatureAt(problem, result.w), terms.l2, damping);
    for (Index j = 0; terms.l1 > 0 && j < problem.d(); ++j) {
      if (result.w[j] == 0 && slope[j] == 0) hessian.freeze(j);
    }
    const double tolerance = unregularised ? 1e-6 : std::clamp(std::sqrt(fall), 1e-4, 0.1);
    Vector direction;
    const bool solved = hessian.solve(-slope, tolerance, direction, monitor);
    result.decrement = std::abs(slope.dot(direction));
    if (!result.minimiserExists && solved) {
      result.minimiserExists = largestMarginChange(problem, direction) < 0.1;
    }
    const double share = searchLine(problem, slope, direction, result.w, monitor);
    if (share == 0 && (damping == 0 || damping > 1e6)) break;
    if (damping > 0) damping = share == 1 ? std::max(damping / 4, 1e-10) : damping * 8;
    if (unregularised && result.decrement < 1e-18 * firstValue) break;
  }
  return result;
}

template <class Model>
double dualityGap(const Model& problem, const Vector& w) {
  // The dual point is the rows' slopes, scaled down until it is feasible. The gap is then a sum of
  // non-negative terms, which does not cancel as primal minus dual would.
  const double l1 = problem.regulariser().l1;
  const Vector gradient = problem.smoothGradient(w);
  const double scale = std::min(1.0, l1 / gradient.cwiseAbs().maxCoeff());
  const double rows = scale < 1 ? meanConjugateDistance(problem, w, scale) : 0;
  const double columns = (l1 * w.cwiseAbs() + scale * gradient.cwiseProduct(w)).sum();
  return std::abs(rows) + std::abs(columns);
}

}  // namespace

Vector leastSubgradient(Vector gradient, const Vector& w, double l1) {
  for (Index j = 0; l1 > 0 && j < w.size(); ++j) {
    gradient[j] =
        w[j] != 0 ? gradient[j] + std::copysign(l1, w[j]) : softThreshold(gradient[j], l1);
  }
  return gradient;
}

NewtonResult solveByNewton(const LinearModel& problem, Monitor& monitor) {
  return newton(problem, problem.marginLoss() == MarginLoss::Squares, monitor);
}

NewtonResult solveByNewton(const Softmax& problem, Monitor& monitor) {
  return newton(problem, false, monitor);
}

double lassoDualityGap(const LinearModel& problem, const Vector& w) {
  return dualityGap(problem, w);
}

double lassoDualityGap(const Softmax& problem, const Vector& w) {
  return dualityGap(problem, w);
}

}  // namespace sarah
