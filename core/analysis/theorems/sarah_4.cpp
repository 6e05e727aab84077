#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/rates.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

/// Corollary 3.
MethodSpec sarah4Example() {
  return methodWith("sarah", {{"step", "0.5/L"}, {"inner", "4.5kappa"}}, kUniformRestart);
}

void assumeSarah4(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.restartRule("uniform");
  list.singleSamples();
  list.stepBelow(1, "1/L");
  const double kappa = list.facts().constants.kappa().value_or(kNaN);
  const double m = list.settings().number("inner");
  list.rateBelowOne("σₘ", sarahRate(kappa, m, list.scaledStep()), contractingSarahSteps(kappa, m),
                    sarah4Example());
  list.budgetForOneLoop();
}

void compareSarah4(SeedRuns& runs, TheoremCheck& check) {
  compareWithLoopRate(runs, check,
                      sarahRate(runs.kappa(), runs.settings().number("inner"), runs.scaledStep()));
}

}  // namespace

TheoremInfo sarahTheorem4() {
  return {.key = "sarah-4",
          .name = "SARAH, Theorem 4",
          .statement =
              R"($$\mathbb{E}‖∇F(w_s)‖^2 \le σ_m^s ‖∇F(w_0)‖^2, \\ σ_m = \frac{1}{μη(m + 1)} + )"
              R"(\frac{ηL}{2 - ηL}$$)",
          .quantity = "‖∇F(wₛ)‖²",
          .progress = "Outer loop s",
          .example = sarah4Example(),
          .claim = Claim::Convergence,
          .source = common::kSarahPaper,
          .meaning =
              "Each outer loop multiplies the mean of $‖∇F‖²$ by $σₘ$ at most, with a step "
              "that never has to shrink. With $η = 0.5/L$ and $m = 4.5κ$ the rate is below "
              "7/9, so a digit of accuracy costs a number of gradients of the order of $n + "
              "κ$, where GD needs $nκ$.",
          .reason =
              "On a strongly convex problem $F − F^*$ is at most $‖∇F‖²/(2μ)$. That turns the "
              "first term of Theorem 2 into a multiple of $‖∇F‖²$ like the second, and the two "
              "multiples add up to $σₘ$.",
          .assume = assumeSarah4,
          .compare = compareSarah4};
}

}  // namespace sarah
