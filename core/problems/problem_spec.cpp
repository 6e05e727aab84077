#include "core/problems/problem_spec.h"

namespace sarah {

const std::vector<ProblemKindInfo>& problemKinds() {
  using enum ProblemKind;
  static const std::vector<ProblemKindInfo> all{
      {Quadratics, "quadratics", "Quadratics", "A mean of quadratic bowls", false},
      {Logistic, "logistic", "Logistic regression", "Two-class classification, convex", true},
      {Squares, "squares", "Least squares", "Regression: ridge with l2, LASSO with l1", true},
      {Sigmoid, "sigmoid", "Sigmoid loss", "Two-class classification, nonconvex", true},
      {NnPca, "nn-pca", "Non-negative PCA", "The leading direction with w ≥ 0 and ‖w‖ ≤ 1", true},
      {Network, "network", "Neural network", "A feed-forward classifier, nonconvex", true},
  };
  return all;
}

const ProblemKindInfo& kindInfo(ProblemKind kind) {
  return problemKinds()[static_cast<std::size_t>(kind)];
}

}  // namespace sarah
