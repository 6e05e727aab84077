// Theorem 18: estimators whose bias is their own previous error.

#include "core/analysis/theorems/biased_constants.h"

namespace sarah {
namespace {

constexpr const char* kConstantsOf18 =
    "SARAH has $Θ = B = m$, and SARGE has $Θ = 672n$ and $B = n − 1$.";

/// The proof allows any δ ≥ 0. This is the paper's choice.
double delta(const biased::EstimatorConstants& constants, double smoothness) {
  return std::max(std::sqrt(smoothness * std::sqrt(constants.error) * constants.bias) - 1, 0.0);
}

void assumeAveraged(Checklist& list) {
  biased::assumeConvex(list);
  const biased::EstimatorConstants constants = biased::constantsOf(list);
  const double bias = constants.bias / (1 + delta(constants, list.smoothness()));
  biased::assumeStep(list, 1 / (1 + 2 * std::sqrt(2 * constants.error) * (1 + bias)));
}

void compareAveraged18(SeedRuns& runs, TheoremCheck& check) {
  biased::compareAveraged(runs, check, delta(biased::constantsOf(runs), runs.smoothness()));
}

void assumeLinear18(Checklist& list) {
  biased::assumeConvex(list);
  list.positiveL2();
  const biased::EstimatorConstants constants = biased::constantsOf(list);
  const double bySmoothness = 1 / (3 + 12 * std::sqrt(2 * constants.error));
  // The paper's η′λ ≤ 1/c is ηλ ≤ 1/(1 + c) for our step.
  const double c = std::max(constants.bias, 2 / constants.forgetting);
  biased::assumeStep(list, std::min(bySmoothness, list.smoothness() / (list.facts().l2 * (1 + c))));
}

}  // namespace

TheoremInfo biasedTheorem18() {
  TheoremInfo info = biased::averagedForm(
      18, methodWith("sarah", {{"step", "0.025/L"}, {"inner", "5"}}), {"sarge"});
  info.statement +=
      R"(It needs $$ηL &\le \frac{1}{1 + 2\sqrt{2Θ}\,\bigl(1 + \frac{B}{1 + δ}\bigr)}, \\ δ &= )"
      R"(\max\Bigl(\sqrt{LB\sqrt{Θ}} - 1, 0\Bigr).$$)";
  info.statement += kConstantsOf18;
  info.meaning =
      "SARAH and SARGE converge on a convex problem even with an ℓ₁ term, and SARAH needs no "
      "random restart for it. Their error constant $Θ$ grows like $n$ where SAGA's grows like "
      "$n²$. The price is a step that shrinks as the loop grows.";
  info.reason =
      "The bias of such an estimate is its own previous error, or a share of it. So one bound "
      "on the error, by the lengths of the recent steps, also bounds the harm that the bias "
      "does. With a small enough $η$, each step's progress pays for both.";
  info.assume = assumeAveraged;
  info.compare = compareAveraged18;
  return info;
}

TheoremInfo biasedTheorem18Strong() {
  TheoremInfo info =
      biased::linearForm(18, methodWith("sarah", {{"step", "0.024/L"}, {"inner", "5"}}), {"sarge"});
  info.statement +=
      R"(It needs $ηL \le 1/(3 + 12\sqrt{2Θ})$, and $ηλ \le 1/(1 + c)$.)"
      "\n"
      R"(SARAH has $Θ = m$ and $c = \max(m, 2)$, and SARGE has $Θ = 672n$ and $c = 8n$.)";
  info.meaning =
      "With a ridge term, the last iterate of SARAH or SARGE converges at a linear rate, with "
      R"(a step of the order of $1/(\sqrt{m} L)$ or $1/(\sqrt{n} L)$. The rate counts only $λ$, )"
      "not any curvature of the losses.";
  info.reason =
      "The ridge term shrinks the squared distance by $1 − ηλ$ in each step. The argument for "
      "the averaged iterate is repeated with later steps weighted more. The cap on $ηλ$ keeps "
      "those weights nearly equal for as long as the estimate remembers an error.";
  info.assume = assumeLinear18;
  return info;
}

}  // namespace sarah
