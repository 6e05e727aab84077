#include "core/analysis/spectral_descent.h"

#include <array>

namespace sarah {

Vector spectralDescent(const Problem& problem, Vector w, Index iterations, Monitor& monitor) {
  double bestValue = problem.objective(w);
  Vector best = w;
  std::array<double, 10> recentValues{};
  recentValues.fill(bestValue);
  Vector slope = problem.smoothGradient(w);
  double step = 1 / std::max(problem.constants().smoothness.value_or(1), 1e-12);
  for (Index k = 0; k < iterations; ++k) {
    monitor.report(static_cast<double>(k) / static_cast<double>(iterations));
    const double ceiling = std::ranges::max(recentValues);
    Vector next;
    double value = kNaN;
    for (int halvings = 0;; ++halvings, step /= 2) {
      monitor.check();
      if (halvings == 100) return best;
      next = w - step * slope;
      problem.regulariser().prox(next, step);
      value = problem.objective(next);
      if (std::isfinite(value) && value <= ceiling - 1e-4 * (next - w).squaredNorm() / step) break;
    }
    // Near the minimum values tie to rounding, and the later point has the smaller gradient.
    if (value <= bestValue + 1e-15 * std::abs(bestValue)) best = next;
    bestValue = std::min(bestValue, value);
    recentValues[k % recentValues.size()] = value;

    const double length = (next - w).squaredNorm();
    if (length <= 1e-32 * w.squaredNorm()) break;
    Vector nextSlope = problem.smoothGradient(next);
    const double curvature = (next - w).dot(nextSlope - slope) / length;
    step = std::min(curvature > 0 ? 1 / curvature : 4 * step, 1e12);
    w = std::move(next);
    slope = std::move(nextSlope);
  }
  return best;
}

}  // namespace sarah
