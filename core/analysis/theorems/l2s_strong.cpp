#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/rates.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

MethodSpec l2sStrongExample() {
  return methodWith("l2s-sc", {{"step", "0.5/L"}, {"inner", "4.5kappa"}});
}

/// Plain L2S goes on from one update further than L2S-SC.
double stretchRate(const std::string& methodId, double kappa, double m, double x) {
  const double rate = sarahRate(kappa, m - 1, x);
  return methodId == "l2s" && m > 1 ? (m * rate - 1) / (m - 1) : rate;
}

void assumeL2sStrong(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.singleSamples();
  list.sampledUpdateInLoop();
  list.stepBelow(1, "1/L");
  const double kappa = list.facts().constants.kappa().value_or(kNaN);
  const double m = list.settings().number("inner");
  list.rateBelowOne("σ", stretchRate("l2s-sc", kappa, m, list.scaledStep()),
                    contractingSarahSteps(kappa, m - 1), l2sStrongExample());
  list.budgetForOneLoop();
}

void compareL2sStrong(SeedRuns& runs, TheoremCheck& check) {
  compareWithLoopRate(runs, check,
                      stretchRate(runs.methodId(), runs.kappa(), runs.settings().number("inner"),
                                  runs.scaledStep()));
}

}  // namespace

TheoremInfo l2sStrongRate() {
  return {
      .key = "l2s-sc",
      .name = "L2S, strongly convex",
      .statement =
          R"($$&\mathbb{E}‖∇F(w_s)‖^2 \le σ^s ‖∇F(w_0)‖^2, \\ &σ = \frac{1}{μηm} + \frac{ηL}{2 - ηL}$$ )"
          "Full gradient $s$ is taken at $w_s$. This is for L2S-SC. Plain L2S has the smaller rate "
          "$(mσ - 1)/(m - 1)$.",
      .quantity = "‖∇F(wₛ)‖²",
      .progress = "Full gradient s",
      .example = l2sStrongExample(),
      .otherMethods = {"l2s"},
      .claim = Claim::Convergence,
      .source = kAfterLooplessPaper,
      .meaning =
          "Loops of random length lose nothing. With $η = 0.5/L$ and $m = 4.5κ$ the rate is at "
          "most 7/9, as for SARAH, and a digit costs a number of gradients of the order of $n + κ$ "
          "on average.",
      .reason =
          "The coin does not depend on the samples, so the next full gradient is taken at a "
          "randomly drawn iterate of one endless loop of SARAH. Later iterates have smaller "
          "chances, which lets the falls of $F$ add up as in Theorem 4.",
      .assume = assumeL2sStrong,
      .compare = compareL2sStrong};
}

}  // namespace sarah
