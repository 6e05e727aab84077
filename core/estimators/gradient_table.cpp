#include "core/estimators/gradient_table.h"

#include "core/support/errors.h"

namespace sarah {

Matrix emptyGradientTable(const Problem& problem) {
  constexpr Index kMostEntries = Index{1} << 27;
  if (problem.packedSize() * problem.n() > kMostEntries) {
    refuse(
        "it keeps a gradient for every row, and {} × {} numbers are more than the limit of 1 "
        "GiB. SVRG and SARAH need no table.",
        problem.n(), problem.packedSize());
  }
  return Matrix::Zero(problem.packedSize(), problem.n());
}

void fillGradientTable(const Problem& problem, const Vector& w, double weight, Matrix& table) {
  Vector packed;
  for (Index i = 0; i < problem.n(); ++i) {
    problem.packGradient(i, w, packed);
    table.col(i) = weight * packed;
  }
}

}  // namespace sarah
