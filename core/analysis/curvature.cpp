#include "core/analysis/curvature.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/support/compensated_sum.h"

namespace sarah {
namespace {

/// diagonal += weight·(the row's squared entries).
void addSquares(const Row& row, double weight, double* diagonal) {
  for (Index k = 0; k < row.size; ++k)
    diagonal[row.column(k)] += weight * row.values[k] * row.values[k];
}

double conjugateDistance(MarginLoss loss, double z, double y, double scale) {
  const double slope = lossSlope(loss, z, y);
  if (loss == MarginLoss::Squares) return std::pow((1 - scale) * slope, 2) / 4;
  const double miss = std::abs(slope);
  const double rest = 1 - scale * miss;
  return scale * miss * std::log(scale) + rest * std::log1p((1 - scale) * std::exp(-y * z));
}

}  // namespace

Curvature curvatureAt(const LinearModel& problem, const Vector& w) {
  const auto curvatures = std::make_shared<const Vector>(problem.margins(w).unaryExpr(
      [&](double margin) { return lossCurvature(problem.marginLoss(), margin); }));
  Vector diagonal = Vector::Zero(problem.d());
  for (Index i = 0; i < problem.n(); ++i)
    addSquares(problem.features().row(i), (*curvatures)[i], diagonal.data());
  const auto weights = [curvatures](Index first, Index count, double* margins) {
    Eigen::Map<Vector>(margins, count).array() *= curvatures->segment(first, count).array();
  };
  return {diagonal / static_cast<double>(problem.n()),
          [&problem, weights](const Vector& direction, Vector& out) {
            problem.weightedRowMean(direction, weights, out);
          }};
}

Curvature curvatureAt(const Softmax& problem, const Vector& w) {
  const auto chances = std::make_shared<Matrix>(problem.classCount(), problem.n());
  Vector diagonal = Vector::Zero(problem.d());
  Vector p;
  for (Index i = 0; i < problem.n(); ++i) {
    problem.score(problem.example(i).row, w, p);
    Softmax::toProbabilities(p);
    chances->col(i) = p;
    for (Index k = 0; k < p.size(); ++k)
      addSquares(problem.example(i).row, p[k] * (1 - p[k]), diagonal.data() + k * problem.width());
  }
  // In its scores, a row's Hessian is diag(p) − ppᵀ.
  const auto weights = [chances](Index i, Vector& scores) {
    scores = chances->col(i).array() * (scores.array() - chances->col(i).dot(scores));
  };
  return {diagonal / static_cast<double>(problem.n()),
          [&problem, weights](const Vector& direction, Vector& out) {
            problem.weightedRowMean(direction, weights, out);
          }};
}

double largestMarginChange(const LinearModel& problem, const Vector& move) {
  return problem.margins(move).cwiseAbs().maxCoeff();
}

double largestMarginChange(const Softmax& problem, const Vector& move) {
  double largest = 0;
  Vector scores;
  for (Index i = 0; i < problem.n(); ++i) {
    problem.score(problem.example(i).row, move, scores);
    largest = std::max(largest, scores.maxCoeff() - scores.minCoeff());
  }
  return largest;
}

double meanConjugateDistance(const LinearModel& problem, const Vector& w, double scale) {
  const Vector margins = problem.margins(w);
  CompensatedSum rows;
  for (Index i = 0; i < problem.n(); ++i)
    rows.add(conjugateDistance(problem.marginLoss(), margins[i], problem.targets()[i], scale));
  return rows.value() / static_cast<double>(problem.n());
}

double meanConjugateDistance(const Softmax& problem, const Vector& w, double scale) {
  // It is that of the logistic loss, for the row's own class against all others together.
  CompensatedSum rows;
  Vector slopes;
  for (Index i = 0; i < problem.n(); ++i) {
    problem.packGradient(i, w, slopes);
    const double miss = -slopes[problem.classOf(i)];
    rows.add(conjugateDistance(MarginLoss::Logistic, std::log1p(-miss) - std::log(miss), 1, scale));
  }
  return rows.value() / static_cast<double>(problem.n());
}

}  // namespace sarah
