#pragma once

#include <string>
#include <vector>

#include "core/support/geometry.h"

/// The total work of each method, from Tables 1 and 2 of the SARAH paper. The tables give orders
/// of growth, so every hidden constant is taken as 1.
namespace sarah {

struct ProblemSize {
  double n = 1;
  double kappa = 1;
  /// The accuracy that is wanted.
  double epsilon = 0.1;
};

struct Complexity {
  std::string name;
  /// What stands inside O(…).
  std::string order;
  /// In gradients of components.
  double (*work)(const ProblemSize&) = nullptr;
  /// How many later rows have the same curve, or nearly.
  int twins = 0;
};

/// One of n, κ and ε, as the axis of a plot.
struct SizeVariable {
  std::string key;
  std::string symbol;
  double ProblemSize::*member = nullptr;
  /// The powers of ten that are worth showing.
  Span decades;

  /// `present` with this variable running through those decades, and on to its present value.
  std::vector<ProblemSize> sizesAround(const ProblemSize& present) const;
};

struct ComplexityTable {
  std::vector<Complexity> methods;
  /// The variables that its orders depend on.
  std::vector<SizeVariable> variables;
  std::string source;
  /// What a reader of its plots must know.
  std::string caution;
  /// Headings, each with a few sentences.
  std::vector<std::pair<std::string, std::string>> explanations;
};

/// Table 1, which has Corollary 3; and Table 2, which has Corollaries 1 and 2.
const ComplexityTable& stronglyConvexWork();
const ComplexityTable& convexWork();

/// Values whose logarithms are evenly spaced over `decades`, for a smooth curve.
std::vector<double> logarithmicGrid(Span decades);
/// The loop lengths around κ at which Figure 3 is drawn.
std::vector<double> loopLengthsToShow(double kappa);

}  // namespace sarah
