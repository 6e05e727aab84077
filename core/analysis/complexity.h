#pragma once

#include <string>
#include <vector>

#include "core/support/geometry.h"

/// The total work of each method, as the four papers give it. They give orders
/// of growth, so every hidden constant is taken as 1.
namespace sarah {

struct ProblemSize {
  double n = 1;
  double kappa = 1;
  /// The accuracy that is wanted.
  double epsilon = 0.1;
  /// L/Lmean.
  double spread = 1;
};

struct Complexity {
  std::string name;
  /// What stands inside O(…).
  std::string order;
  /// In gradients of components.
  double (*work)(const ProblemSize&) = nullptr;
  /// How many later rows have the same curve, or nearly.
  int twins = 0;
  /// The method whose colour it has.
  std::string methodId = {};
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
/// The loopless paper's orders, as we derive them.
const ComplexityTable& looplessStrongWork();
const ComplexityTable& looplessConvexWork();
/// The adaptive-steps paper's Theorems 1 to 3 and Corollaries 1 to 3.
const ComplexityTable& regularisedWork();
/// The biased-estimators paper's Tables 1 and 3.
const ComplexityTable& biasedStrongWork();
const ComplexityTable& biasedConvexWork();
/// Its Tables 2 and 3, with the nonconvex results of the other two.
const ComplexityTable& nonconvexWork();

/// What the tables are made of.
namespace work {

using Size = const ProblemSize&;

/// log(1/ε), but at least 1, since even a coarse answer takes one loop.
double logFactor(Size size);
/// (n + κ) log(1/ε), nκ log(1/ε), (n + 1/ε) log(1/ε), n + n/ε and n + √n/ε.
double sumPerDigit(Size size);
double productPerDigit(Size size);
double longLoops(Size size);
double passPerUpdate(Size size);
double rootPerUpdate(Size size);

std::vector<SizeVariable> variablesWithKappa();
std::vector<SizeVariable> variablesWithoutKappa();

}  // namespace work

/// Values whose logarithms are evenly spaced over `decades`, for a smooth curve.
std::vector<double> logarithmicGrid(Span decades);
/// The loop lengths around κ at which Figure 3 is drawn.
std::vector<double> loopLengthsToShow(double kappa);

}  // namespace sarah
