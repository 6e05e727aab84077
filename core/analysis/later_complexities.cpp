// The total work by the three papers that came after the SARAH paper.

#include <algorithm>
#include <cmath>

#include "core/analysis/complexity.h"

namespace sarah {

const ComplexityTable& looplessStrongWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"GD", "nκ log(1/ε)", productPerDigit, 1, "gd"},
       {"BB-SARAH", "(n + κ²) log(1/ε)",
        [](Size size) { return (size.n + size.kappa * size.kappa) * logFactor(size); }, 0,
        "bb-sarah"},
       {"SARAH", "(n + κ) log(1/ε)", sumPerDigit, 1, "sarah"},
       {"L2S, L2S-SC", "(n + κ) log(1/ε)", sumPerDigit, 0, "l2s"},
       {"D2S", "(n + Lmean/μ) log(1/ε)",
        [](Size size) {
          return (size.n + std::max(size.kappa / size.spread, 1.0)) * logFactor(size);
        },
        0, "d2s"}},
      variablesWithKappa(),
      "Our derivation, after Li, Ma and Giannakis",
      "D2S gains at most the factor L/Lmean, and only where κ is above n.",
      {{"What it means",
        "A coin in place of the loop counter costs nothing in order. Drawing steep rows more often "
        "turns κ into Lmean/μ. A step that sets itself needs loops of κ² updates, so its guarantee "
        "is worse than GD's once κ is above n."},
       {"Where they are proved",
        "The Theory page has the three rates: “L2S, strongly convex”, “D2S's rate” and “BB-SARAH's "
        "rate”."}}};
  return table;
}

const ComplexityTable& looplessConvexWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"GD", "n/ε", [](Size size) { return size.n / size.epsilon; }, 1, "gd"},
       {"L2S, η = 0.5/L", "n + n/ε", passPerUpdate, 0, "l2s-sc"},
       {"L2S, η = 1/(L√n)", "n + √n/ε", rootPerUpdate, 0, "l2s"},
       {"SARAH", "(n + 1/ε) log(1/ε)", longLoops, 0, "sarah"}},
      variablesWithoutKappa(),
      "Our derivation, after Li, Ma and Giannakis",
      "SARAH's order assumes that the loss stays bounded from loop to loop, and those of L2S do "
      "not.",
      {{"The price of a long step",
        "With a step that does not depend on n, L2S is promised only the order of GD. To be "
        "promised more, it must shrink its step with √n."},
       {"Without convexity", "The shorter step has the same order on a nonconvex loss."}}};
  return table;
}

const ComplexityTable& regularisedWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"SBB-SARAH", "n + n/ε", passPerUpdate, 0, "sbb-sarah"},
       {"L2S", "n + √n/ε", rootPerUpdate, 0, "l2s"},
       {"Reg-SARAH, RR-SARAH v1", "(n + 1/√ε) log(1/ε)",
        [](Size size) { return (size.n + 1 / std::sqrt(size.epsilon)) * logFactor(size); }, 0,
        "reg-sarah"},
       {"Reg-SARAH, v1, with BB", "(n + 1/ε) log(1/ε)", longLoops, 1, "sarah+"},
       {"RR-SARAH v2", "(n + 1/ε) log(1/ε)", longLoops, 0, "gd"},
       {"RR-SARAH v2 with BB", "(n + 1/ε²) log(1/ε)",
        [](Size size) { return (size.n + std::pow(size.epsilon, -2)) * logFactor(size); }, 0,
        "saga"}},
      variablesWithoutKappa(),
      "The adaptive-steps paper, for convex problems",
      "Here ε bounds ‖∇F‖². For RR-SARAH v2, the paper proves that the work is strictly below the "
      "order drawn.",
      {{"Theorem 1, the headline",
        "A pull of the order of √ε puts the plateau at ε, and gives the surrogate a condition "
        "number of the order of 1/√ε. SARAH's n + κ then becomes n + 1/√ε. The weight must be "
        "chosen for the target, from the distance to the optimum."},
       {"Theorems 2 and 3",
        "RR-SARAH v1 has the same order if it has about log(1/ε) stages, with all weights of the "
        "order of √ε. Version 2 needs no such choice and has no plateau, but its weights fall to "
        "about ε."},
       {"Corollaries 1 to 3",
        "BB steps square the surrogate's condition number. The paper works out the order of "
        "SBB-SARAH, its rival from Ma and others, and quotes that of L2S."}}};
  return table;
}

const ComplexityTable& biasedStrongWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"B-SAGA, B-SVRG", "nκ log(1/ε)", productPerDigit, 0, "saga"},
       {"SARAH, SARGE", "max(√n κ, n) log(1/ε)",
        [](Size size) {
          return std::max(std::sqrt(size.n) * size.kappa, size.n) * logFactor(size);
        },
        0, "sarah"},
       {"Known before", "(n + κ) log(1/ε)", sumPerDigit, 0, "sag"}},
      variablesWithKappa(),
      "Tables 3 and 1 of the biased-estimators paper",
      "Here ε bounds ‖w − w*‖². The earlier order is that of SAGA, SVRG, SAG and SARAH.",
      {{"What is new",
        "The paper's results allow bias together with a proximal term, such as ℓ₁. The earlier "
        "ones for SAG and SARAH allow no such term."},
       {"What it costs",
        "One proof covers all these methods, so for plain SAGA and SVRG it gives a worse order "
        "than their own theorems do."}}};
  return table;
}

const ComplexityTable& biasedConvexWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"B-SAGA, B-SVRG", "nL/ε", [](Size size) { return size.n / size.epsilon; }, 1, "saga"},
       {"Known before", "(n + L)/ε", [](Size size) { return (size.n + 1) / size.epsilon; }, 0,
        "sag"},
       {"SARAH, SARGE", "(√n L + √L ⁴√n³)/ε",
        [](Size size) { return (std::sqrt(size.n) + std::pow(size.n, 0.75)) / size.epsilon; }, 0,
        "sarah"}},
      variablesWithoutKappa(),
      "Tables 3 and 1 of the biased-estimators paper",
      "Here ε bounds F − F*, and L is taken as 1. The earlier order is that of SAGA, SVRG and SAG.",
      {{"What is new",
        "These are the first orders for biased estimators on a convex loss with a proximal term. "
        "For the recursive ones they grow more slowly with n than the earlier order does."},
       {"How we read the table",
        "We take the root in the second term of SARAH's order to cover L alone. The paper's prose "
        "also names √n/ε for this case. Table 1's starred entries bound "
        "the gradient, and are left out."}}};
  return table;
}

const ComplexityTable& nonconvexWork() {
  using namespace work;
  static const ComplexityTable table{
      {{"B-SAGA, B-SVRG", "n + n/ε", passPerUpdate, 1, "saga"},
       {"RR-SARAH NC", "n + n/ε", passPerUpdate, 0, "rr-sarah-nc"},
       {"SAGA, SVRG, batched", "n + ∛n²/ε",
        [](Size size) { return size.n + std::pow(size.n, 2.0 / 3) / size.epsilon; }, 0, "svrg"},
       {"SARAH, SARGE", "n + √n/ε", rootPerUpdate, 1, "sarah"},
       {"L2S", "n + √n/ε", rootPerUpdate, 0, "l2s-sc"}},
      variablesWithoutKappa(),
      "The three later papers, for nonconvex problems",
      "Here ε bounds ‖∇F‖², so it is the biased-estimators paper's ε². We add n for the first full "
      "gradient.",
      {{"Tables 2 and 3 of the biased-estimators paper",
        "Bias does not change the order of SAGA or SVRG. Batches improve it, and a recursive "
        "estimate improves it most. No method can beat √n/ε while n is below about 1/ε². Beyond "
        "that, even SGD's 1/ε² is less."},
       {"Theorem 4 and Corollary 4 of the adaptive-steps paper",
        "RR-SARAH NC has the order of GD, with fixed steps or with BB steps. In return its steps "
        "need not shrink with n."}}};
  return table;
}

}  // namespace sarah
