#include "core/problems/margin_loss.h"

#include "core/support/simd.h"
#include "core/support/vector.h"

namespace sarah {

double lossCurvature(MarginLoss loss, double z) {
  if (loss == MarginLoss::Squares) return 2;
  const double small = std::exp(-std::abs(z));
  return small / ((1 + small) * (1 + small));
}

double curvatureBound(MarginLoss loss) {
  if (loss == MarginLoss::Logistic) return 0.25;
  if (loss != MarginLoss::Sigmoid) return 2;
  const double peak = (15 - std::sqrt(33.0)) / 24;
  return 2 * peak * peak * (1 - peak) * (2 - 3 * peak);
}

void marginsToLosses(MarginLoss loss, double* margins, const double* targets, Index count) {
  Eigen::Map<Eigen::ArrayXd> z(margins, count);
  const Eigen::Map<const Eigen::ArrayXd> y(targets, count);
  switch (loss) {
    case MarginLoss::Logistic:
      z *= -y;
      simd::softplusInPlace(margins, count);
      break;
    case MarginLoss::Squares:
      z = (z - y).square();
      break;
    case MarginLoss::Sigmoid:
      z *= -y;
      simd::sigmoidInPlace(margins, count);
      z = z.square();
      break;
    case MarginLoss::NegativeSquare:
      z = -z.square();
      break;
  }
}

void marginsToSlopes(MarginLoss loss, double* margins, const double* targets, Index count) {
  if (loss != MarginLoss::Logistic) {
    for (Index k = 0; k < count; ++k) margins[k] = lossSlope(loss, margins[k], targets[k]);
    return;
  }
  Eigen::Map<Eigen::ArrayXd> z(margins, count);
  const Eigen::Map<const Eigen::ArrayXd> y(targets, count);
  z *= -y;
  simd::sigmoidInPlace(margins, count);
  z *= -y;
}

}  // namespace sarah
