// Theorem 17: estimators whose bias comes from stored gradients.

#include "core/analysis/theorems/biased_constants.h"

namespace sarah {
namespace {

constexpr const char* kConstantsOf17 =
    "$B$ is $2n(2n + 1)$ for SAGA and SAG, and $3m(m + 1)$ for SVRG. $Θ$ is $B/θ²$ up to $θ "
    "= 2$, and $B(1 − 1/θ)²$ beyond; SAG has $θ = n$.";

/// Returns the largest ηL of the convex form.
double assumeMemoryBias(Checklist& list) {
  biased::assumeConvex(list);
  if (list.settings().has("theta")) {
    list.add({.text = fmt::format("θ ≥ 1 (here: {:.6g})", list.settings().number("theta")),
              .holds = list.settings().number("theta") >= 1,
              .parameters = {"theta"},
              .remedy = Remedy{.text = "Use θ = 1", .parameters = {{"theta", Quantity(1)}}}});
  }
  return 1 / (1 + 3 * std::sqrt(2 * biased::constantsOf(list).error));
}

void compareAveraged17(SeedRuns& runs, TheoremCheck& check) {
  const biased::EstimatorConstants constants = biased::constantsOf(runs);
  const double delta = std::max(constants.bias / std::sqrt(2 * constants.error) - 1, 0.0);
  biased::compareAveraged(runs, check, delta);
}

/// The paper also caps ηλ. As our L includes λ, the cap on ηL is always the stricter one.
void assumeLinear17(Checklist& list) {
  const double factor = assumeMemoryBias(list);
  list.positiveL2();
  biased::assumeStep(list, factor / 3);
}

}  // namespace

TheoremInfo biasedTheorem17() {
  TheoremInfo info = biased::averagedForm(
      17, methodWith("saga", {{"step", "0.16/(Ln)"}, {"theta", "2"}}), {"sag", "svrg"});
  info.statement +=
      R"(It needs $ηL \le 1/(1 + 3\sqrt{2Θ})$, and $$δ = \max\Bigl(\frac{B(1 - 1/θ)}{\sqrt{2Θ}} )"
      R"(- 1, 0\Bigr).$$)";
  info.statement += kConstantsOf17;
  info.meaning =
      "SAGA and SVRG still converge when $θ > 1$ biases their estimate towards old gradients, "
      "even with an ℓ₁ term. The averaged iterate's residual falls like $1/t$. The step that "
      "is covered is of the order of $1/(nL)$, far below what works in practice, and is "
      "largest at $θ = 2$.";
  info.reason =
      "The error and the bias both come from gradients stored at earlier points, so both are "
      "bounded by how far $w$ has moved since. Each step also makes progress in proportion to "
      "its squared length over $η$. With a small enough $η$, the progress pays for both.";
  info.assume = [](Checklist& list) { biased::assumeStep(list, assumeMemoryBias(list)); };
  info.compare = compareAveraged17;
  return info;
}

TheoremInfo biasedTheorem17Strong() {
  TheoremInfo info = biased::linearForm(
      17, methodWith("saga", {{"step", "0.053/(Ln)"}, {"theta", "2"}}), {"sag", "svrg"});
  info.statement += R"(It needs $ηL \le 1/(3 + 9\sqrt{2Θ})$.)"
                    "\n";
  info.statement += kConstantsOf17;
  info.meaning =
      "With a ridge term, the last iterate of biased SAGA or SVRG converges at a linear rate. "
      "The rate counts only $λ$, not any curvature of the losses, and the step is tiny, so the "
      "runs are usually far ahead of it.";
  info.reason =
      "The ridge term shrinks the squared distance by $1 − ηλ$ in each step. The argument for "
      "the averaged iterate is repeated with later steps weighted more. That costs a factor of "
      "3 in the step.";
  info.assume = assumeLinear17;
  return info;
}

}  // namespace sarah
