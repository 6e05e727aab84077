#pragma once

#include <Eigen/Core>
#include <vector>

#include "core/support/index.h"

namespace sarah {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

inline Vector toVector(const std::vector<double>& values) {
  return Eigen::Map<const Vector>(values.data(), std::ssize(values));
}

inline std::vector<double> toStd(const Vector& values) {
  return {values.data(), values.data() + values.size()};
}

}  // namespace sarah
