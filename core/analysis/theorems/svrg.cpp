#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/rates.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

MethodSpec svrgExample() {
  return methodWith("svrg", {{"step", "0.1/L"}, {"inner", "50kappa"}}, kUniformRestart);
}

void assumeSvrg(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.hasMinimum(/*neededToMeasure=*/true);
  list.restartRule("uniform");
  list.singleSamples();
  list.add({.text = "The estimate is unbiased: θ = 1",
            .holds = list.settings().number("theta") == 1,
            .parameters = {"theta"},
            .remedy = Remedy{.text = "Use θ = 1", .parameters = {{"theta", Quantity(1)}}}});
  list.stepBelow(0.25, "1/(4L)");
  const double kappa = list.facts().constants.kappa().value_or(kNaN);
  const double m = list.settings().number("inner");
  list.rateBelowOne("αₘ", svrgRate(kappa, m, list.scaledStep()), contractingSvrgSteps(kappa, m),
                    svrgExample());
  list.budgetForOneLoop();
}

void compareSvrg(SeedRuns& runs, TheoremCheck& check) {
  const Stages stages = followStages(runs, check);
  setLeftSide(check, stages.numbers,
              meanOverSeeds(stages.histories, [&](const auto& history, std::size_t s) {
                return history[s].objective - runs.optimum().value;
              }));
  const double rate = svrgRate(runs.problem().constants().kappa().value_or(kNaN),
                               runs.settings().number("inner"), runs.scaledStep());
  const double start = runs.startGap();
  check.bound = atEachPoint(check, [&](double s) { return start * std::pow(rate, s); });
  check.floor = runs.residualFloor();
}

}  // namespace

TheoremInfo svrgTheorem() {
  return {.key = "svrg",
          .name = "SVRG's rate αₘ",
          .statement =
              R"($$\mathbb{E}[F(w_s) - F^*] \le α_m^s (F(w_0) - F^*), \\ α_m = \frac{1}{μη(1 - )"
              R"(2ηL)m} + \frac{2ηL}{1 - 2ηL}$$)",
          .quantity = "F(wₛ) − F*",
          .progress = "Outer loop s",
          .example = svrgExample(),
          .claim = Claim::Convergence,
          .source = "Johnson and Zhang 2013, as Remark 1 of the SARAH paper quotes it",
          .meaning =
              "Each outer loop multiplies the mean residual by $αₘ$ at most. The work is of "
              "the same order as SARAH's, but the step must stay below $1/(4L)$, and for equal "
              "$η$ and $m$ the promised rate is always worse than SARAH's $σₘ$.",
          .reason =
              "The estimate is unbiased, and its mean square is at most $4L$ times the "
              "residuals at the iterate and at the snapshot together. So SGD's argument "
              "applies, with a noise that vanishes as both points approach the minimum.",
          .assume = assumeSvrg,
          .compare = compareSvrg};
}

}  // namespace sarah
