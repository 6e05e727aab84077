#include "core/problems/problem_spec.h"

#include "core/support/errors.h"

namespace sarah {

const std::vector<ProblemKindInfo>& problemKinds() {
  using enum ProblemKind;
  static const std::vector<ProblemKindInfo> all{
      {Quadratics, "quadratics", "Quadratics", "A mean of quadratic bowls", false},
      {Logistic, "logistic", "Logistic regression", "Two-class classification, convex", true, true,
       true},
      {Squares, "squares", "Least squares", "Regression: ridge with l2, LASSO with l1", true, true,
       true},
      {Sigmoid, "sigmoid", "Sigmoid loss", "Two-class classification, nonconvex", true, true},
      {NnPca, "nn-pca", "Non-negative PCA", "The leading direction with w ≥ 0 and ‖w‖ ≤ 1", true},
      {Network, "network", "Neural network", "A feed-forward classifier, nonconvex", true},
      {Formula, "formula", "Formulas in x and y", "Components typed as expressions", false},
      {Softmax, "softmax", "Softmax regression", "Any number of classes, convex", true, false,
       true},
  };
  return all;
}

const ProblemKindInfo& kindInfo(ProblemKind kind) {
  return problemKinds()[static_cast<std::size_t>(kind)];
}

std::vector<std::string> dataKindIds() {
  std::vector<std::string> ids;
  for (const ProblemKindInfo& info : problemKinds()) {
    if (info.usesData) ids.push_back(info.id);
  }
  return ids;
}

Box regionFrom(const std::vector<double>& ends) {
  const auto usable = [&](std::size_t k) {
    return ends[k] >= -1e6 && ends[k + 1] <= 1e6 && ends[k + 1] - ends[k] >= 0.01;
  };
  if (ends.size() != 4 || !usable(0) || !usable(2)) {
    refuse(
        "Give four numbers within ±1e6: x from, x to, y from, y to, each pair at least 0.01 "
        "apart.");
  }
  return {{ends[0], ends[1]}, {ends[2], ends[3]}};
}

}  // namespace sarah
