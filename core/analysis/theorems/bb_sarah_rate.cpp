#include <fmt/format.h>

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

MethodSpec bbSarahExample() {
  return methodWith("bb-sarah",
                    {{"step", "0.5/L"}, {"damping", "2kappa"}, {"inner", "4.5kappa*kappa"}},
                    kUniformRestart);
}

double dampedRate(const Settings& settings, double kappa) {
  const double c = settings.number("damping");
  return c > kappa ? c * kappa / (settings.number("inner") + 1) + kappa / (2 * c - kappa)
                   : kInfinity;
}

void assumeDampedSteps(Checklist& list, double kappa) {
  constexpr double kRoundingSlack = 1 + 1e-12;
  std::optional<Remedy> remedy;
  if (4.5 * kappa * kappa <= common::inner().valid.high)
    remedy = {.text = "Use a damping of 2κ, η = 0.5/L and m = 4.5κ²",
              .parameters = bbSarahExample().parameters};
  const double c = list.settings().number("damping");
  const double rate = dampedRate(list.settings(), kappa);
  list.add({.text = fmt::format("The damping c is above κ (here: {:.3g}κ)", c / kappa),
            .holds = c > kappa,
            .parameters = {"damping"},
            .remedy = remedy});
  const Span steps{1 / (c * list.smoothness()) / kRoundingSlack,
                   kappa / (c * list.smoothness()) * kRoundingSlack};
  const double step = list.settings().number("step");
  list.add({.text = fmt::format("The first step is between 1/(cL) and 1/(cμ) (here: {:.3g}/L, "
                                "against {:.3g}/L and {:.3g}/L)",
                                list.scaledStep(), 1 / c, kappa / c),
            .holds = steps.low <= step && step <= steps.high,
            .parameters = {"step", "damping"},
            .stepRange = StepRange{steps},
            .remedy = remedy});
  list.add({.text = std::isfinite(rate) ? fmt::format("σ < 1 (here: {:.4g})", rate)
                                        : "σ < 1 (here: no rate at this damping)",
            .holds = rate < 1,
            .parameters = {"inner", "damping"},
            .remedy = remedy});
}

void assumeBbSarah(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.restartRule("uniform");
  list.singleSamples();
  if (const std::optional<double> kappa = list.facts().constants.kappa())
    assumeDampedSteps(list, *kappa);
  else
    list.add({.text = "σ < 1, which needs μ", .uncertain = list.facts().estimated});
  list.budgetForOneLoop();
}

void compareBbSarah(SeedRuns& runs, TheoremCheck& check) {
  compareWithLoopRate(runs, check, dampedRate(runs.settings(), runs.kappa()));
}

}  // namespace

TheoremInfo bbSarahRate() {
  return {
      .key = "bb-sarah",
      .name = "BB-SARAH's rate",
      .statement =
          R"($$&\mathbb{E}‖∇F(w_s)‖^2 \le σ^s ‖∇F(w_0)‖^2, \\ &σ = \frac{cκ}{m + 1} + \frac{κ}{2c - κ}$$ Here $c$ is the damping.)",
      .quantity = "‖∇F(wₛ)‖²",
      .progress = "Outer loop s",
      .example = bbSarahExample(),
      .claim = Claim::Convergence,
      .source = kAfterLooplessPaper,
      .meaning =
          "A step that sets itself still converges at a linear rate. The price is a longer loop: "
          "$c = 2κ$ and $m = 4.5κ^2$ give a rate below 7/9, so a digit costs a number of gradients "
          "of the order of $n + κ^2$, where a well-chosen step needs $n + κ$.",
      .reason =
          "The measured curvature lies between $μ$ and $L$, so every step lies between $1/(cL)$ "
          "and $1/(cμ)$, and it is fixed before its loop begins. Theorem 4 then holds for each "
          "loop, with the least step in its first term and the largest in its second.",
      .assume = assumeBbSarah,
      .compare = compareBbSarah};
}

}  // namespace sarah
