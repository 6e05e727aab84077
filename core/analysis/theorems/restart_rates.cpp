// The linear rate of loops that restart from a fixed iterate, and D2S, for which both this and
// Theorem 4 hold with the mean smoothness.

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/rates.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

/// The number of the iterate from which the next loop starts.
double restartIterate(const Settings& settings) {
  return settings.number("inner") - (settings.choice("restart") == "penultimate" ? 1 : 0);
}

MethodSpec lastRestartExample() {
  return methodWith("sarah", {{"step", "0.5/L"}, {"inner", "4.5kappa"}});
}

MethodSpec d2sExample() {
  return methodWith("d2s", {{"step", "0.5/Lmean"}, {"inner", "4.5kappa*Lmean/L"}});
}

void assumeFixedRestartRate(Checklist& list, const MethodSpec& better) {
  const double kappa = list.smoothness() / list.facts().constants.convexity.value_or(kNaN);
  const double k = restartIterate(list.settings());
  list.rateBelowOne("σ", fixedRestartRate(kappa, k, list.scaledStep()),
                    contractingFixedRestartSteps(kappa, k), better);
}

void assumeLastRestart(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.fixedRestart();
  list.singleSamples();
  list.stepBelow(1, "1/L");
  assumeFixedRestartRate(list, lastRestartExample());
  list.budgetForOneLoop();
}

void compareLastRestart(SeedRuns& runs, TheoremCheck& check) {
  compareWithLoopRate(
      runs, check,
      fixedRestartRate(runs.kappa(), restartIterate(runs.settings()), runs.scaledStep()));
}

void assumeD2s(Checklist& list) {
  list.smoothOnAverage();
  list.noProximalTerm();
  list.convexLosses();
  list.stronglyConvex();
  list.stepBelow(1, "1/Lmean");
  if (list.settings().choice("restart") == "uniform") {
    const double kappa = list.smoothness() / list.facts().constants.convexity.value_or(kNaN);
    const double m = list.settings().number("inner");
    list.rateBelowOne("σ", sarahRate(kappa, m, list.scaledStep()), contractingSarahSteps(kappa, m),
                      d2sExample());
  } else {
    assumeFixedRestartRate(list, d2sExample());
  }
  list.budgetForOneLoop();
}

void compareD2s(SeedRuns& runs, TheoremCheck& check) {
  const double share = runs.problem().constants().meanSmoothness.value_or(kNaN) / runs.smoothness();
  const auto rate = runs.settings().choice("restart") == "uniform" ? sarahRate : fixedRestartRate;
  compareWithLoopRate(
      runs, check,
      rate(share * runs.kappa(), restartIterate(runs.settings()), share * runs.scaledStep()));
}

}  // namespace

TheoremInfo sarahLastRate() {
  return {
      .key = "sarah-last",
      .name = "SARAH, restart from the end",
      .statement =
          R"($$&\mathbb{E}‖∇F(w_s)‖^2 \le σ^s ‖∇F(w_0)‖^2, \\ &\sqrt{σ} = \bigl(1 - ημ(2 - ηL)\bigr)^{m/2} \\ &\qquad + \sqrt{\frac{ηL}{2 - ηL}}$$ )"
          "For the penultimate restart, put $m - 1$ in place of $m$.",
      .quantity = "‖∇F(wₛ)‖²",
      .progress = "Outer loop s",
      .example = lastRestartExample(),
      .claim = Claim::Convergence,
      .source = kAfterLooplessPaper,
      .meaning =
          "Simply going on from where a loop ends converges at a linear rate too. With $η = 0.5/L$ "
          "and $m = 4.5κ$ the rate is below 0.6, where Theorem 4 has 7/9 for a restart from a "
          "uniformly drawn iterate.",
      .reason =
          "At the end of a loop, the true gradient is $v$ less the error of $v$. Measured by root "
          "mean squares, the first term of $\\sqrt{σ}$ is how far $v$ has shrunk, and by Lemma 3 "
          "the second is how far the error can have grown. The length of a difference is at most "
          "the sum of the lengths.",
      .assume = assumeLastRestart,
      .compare = compareLastRestart};
}

TheoremInfo d2sRate() {
  TheoremInfo info = sarahLastRate();
  info.key = "d2s";
  info.name = "D2S's rate";
  info.statement =
      R"($$&\mathbb{E}‖∇F(w_s)‖^2 \le σ^s ‖∇F(w_0)‖^2, \\ &\sqrt{σ} = \bigl(1 - ημ(2 - η\bar L)\bigr)^{m/2} \\ &\qquad + \sqrt{\frac{η\bar L}{2 - η\bar L}}$$ )"
      R"(Here $\bar L$ is Lmean. For the penultimate restart, put $m - 1$ in place of $m$. For the uniform one, $σ$ is that of SARAH's Theorem 4 with $\bar L$.)";
  info.example = d2sExample();
  info.meaning =
      R"(SARAH's rates hold with the mean smoothness $\bar L$ in place of the largest. So the step may be $L/\bar L$ times as large and the loop as many times shorter, and a digit costs a number of gradients of the order of $n + \bar L/μ$.)";
  info.reason =
      R"(Dividing a loss by $np_i$, with $p_i$ in proportion to its smoothness, makes every component $\bar L$-smooth, and leaves the mean change of gradient as it was. SARAH's proofs use nothing else.)";
  info.assume = assumeD2s;
  info.compare = compareD2s;
  return info;
}

}  // namespace sarah
