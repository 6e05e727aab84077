#include "core/analysis/complexity.h"

#include <cmath>

namespace sarah {
namespace work {

double logFactor(Size size) {
  return std::max(1.0, -std::log(size.epsilon));
}

double sumPerDigit(Size size) {
  return (size.n + size.kappa) * logFactor(size);
}

double productPerDigit(Size size) {
  return size.n * size.kappa * logFactor(size);
}

double longLoops(Size size) {
  return (size.n + 1 / size.epsilon) * logFactor(size);
}

double passPerUpdate(Size size) {
  return size.n + size.n / size.epsilon;
}

double rootPerUpdate(Size size) {
  return size.n + std::sqrt(size.n) / size.epsilon;
}

std::vector<SizeVariable> variablesWithoutKappa() {
  return {{"n", "n", &ProblemSize::n, {1, 9}}, {"epsilon", "ε", &ProblemSize::epsilon, {-12, -1}}};
}

std::vector<SizeVariable> variablesWithKappa() {
  std::vector<SizeVariable> variables = variablesWithoutKappa();
  variables.insert(variables.begin() + 1, {"kappa", "κ", &ProblemSize::kappa, {0, 9}});
  return variables;
}

}  // namespace work

std::vector<ProblemSize> SizeVariable::sizesAround(const ProblemSize& present) const {
  Span shown = decades;
  shown.include(std::log10(present.*member));
  std::vector<ProblemSize> sizes;
  for (const double value : logarithmicGrid(shown)) sizes.emplace_back(present).*member = value;
  return sizes;
}

const ComplexityTable& stronglyConvexWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"GD", "nκ log(1/ε)", productPerDigit, 0, "gd"},
       {"SGD", "1/ε", [](Size size) { return 1 / size.epsilon; }, 0, "sgd"},
       {"SAG/SAGA", "(n + κ) log(1/ε)", sumPerDigit, 2, "saga"},
       {"SVRG", "(n + κ) log(1/ε)", sumPerDigit, 1, "svrg"},
       {"SARAH", "(n + κ) log(1/ε)", sumPerDigit, 0, "sarah"}},
      variablesWithKappa(),
      "Table 1 of the SARAH paper",
      "SAG/SAGA, SVRG and SARAH have the same order. SGD's constant grows with κ, which its order "
      "leaves out.",
      {{"What it means",
        "GD pays for n and κ together, as a product. The variance-reduced methods pay for their "
        "sum. SGD does not pay for n at all, but each further digit costs it ten times as much, so "
        "it leads only when n is huge and ε is coarse. SAG and SAGA also store a gradient for each "
        "component."},
       {"Corollary 3",
        "With η = 0.5/L and m = 4.5κ, Theorem 4 gives each loop of SARAH a rate below 7/9. A loop "
        "costs n + 2m gradients, and about 4 log(1/ε) loops reach ε."}}};
  return table;
}

const ComplexityTable& convexWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"GD", "n/ε", [](Size size) { return size.n / size.epsilon; }, 1, "gd"},
       {"SGD", "1/ε²", [](Size size) { return std::pow(size.epsilon, -2); }, 1, "sgd"},
       {"SAGA", "n + n/ε", passPerUpdate, 0, "saga"},
       {"SVRG", "n + √n/ε", rootPerUpdate, 0, "svrg"},
       {"SARAH", "(n + 1/ε) log(1/ε)", longLoops, 0, "sarah"},
       {"SARAH, one loop", "n + 1/ε²",
        [](Size size) { return size.n + std::pow(size.epsilon, -2); }, 0, "sarah+"}},
      variablesWithoutKappa(),
      "Table 2 of the SARAH paper",
      "Without strong convexity there is no κ. For SARAH, ε bounds ‖∇F‖², which is easier to make "
      "small than F − F*.",
      {{"Corollary 1: one loop",
        "In Theorem 2, a step of the order of 1/√m makes both terms of the order of 1/√m. So one "
        "loop of about 1/ε² updates reaches ε, after one full gradient."},
       {"Corollary 2: many loops",
        "In Theorem 3, η = 2/(3L) gives α = 1/2, and a loop of about 1/ε updates brings Δ down to "
        "ε/4. Then about log(1/ε) loops reach ε. This takes for granted that F − F* stays bounded "
        "from loop to loop, which the paper does not prove."}}};
  return table;
}

std::vector<double> logarithmicGrid(Span decades) {
  constexpr int kGaps = 160;
  std::vector<double> values;
  for (int k = 0; k <= kGaps; ++k)
    values.push_back(std::pow(10, decades.at(static_cast<double>(k) / kGaps)));
  return values;
}

std::vector<double> loopLengthsToShow(double kappa) {
  return logarithmicGrid({std::log10(std::max(1.0, kappa / 2)), std::log10(kappa * 300)});
}

}  // namespace sarah
