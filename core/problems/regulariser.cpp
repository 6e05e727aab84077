#include "core/problems/regulariser.h"

namespace sarah {
namespace {

void projectOntoNonNegativeBall(Vector& w) {
  w = w.cwiseMax(0);
  w /= std::max(1.0, w.norm());
}

}  // namespace

double Regulariser::value(const Vector& w) const {
  return (l2 > 0 ? l2 / 2 * w.squaredNorm() : 0) + (l1 > 0 ? l1 * w.lpNorm<1>() : 0);
}

void Regulariser::prox(Vector& w, double step) const {
  if (l1 > 0) {
    for (double& entry : w) entry = softThreshold(entry, step * l1);
  }
  if (nonNegativeBall) projectOntoNonNegativeBall(w);
}

void Regulariser::prox(Vector& w, const Vector& steps) const {
  if (l1 > 0) {
    for (Index j = 0; j < w.size(); ++j) w[j] = softThreshold(w[j], steps[j] * l1);
  }
  if (nonNegativeBall) projectOntoNonNegativeBall(w);
}

}  // namespace sarah
