#pragma once

#include <vector>

#include "core/analysis/trial.h"

namespace sarah {

class Problem;

/// How a method samples one component.
struct RowChance {
  Index row = 0;
  /// Its place among all rows, from 1 for the gentlest.
  Index rank = 0;
  /// Lᵢ, with the ridge term.
  double curvature = 0;
  double chance = 0;
  /// The curvature that it acts with, once its term is divided by n times its chance.
  double weighted = 0;
};

/// By rising curvature: all rows, or if there are many, some at even ranks, up to the steepest.
/// Throws InputError if the rows' curvatures are unknown, or the method does not fit.
std::vector<RowChance> rowChancesOf(const Problem& problem, const Trial& trial);

}  // namespace sarah
