// The two forms of Theorem 1: SARAH's estimate shrinks within a loop.

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

void assume1a(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.singleSamples();
  list.stepBelow(2, "2/L");
}

void assume1b(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.stronglyConvexComponents();
  list.singleSamples();
  const double mu = list.facts().componentConvexity.value_or(0);
  const double factor = 2 * list.smoothness() / (mu + list.smoothness());
  list.stepAtMost(factor, mu > 0 ? fmt::format("2/(μ + L) = {:.3g}/L", factor) : "2/(μ + L)");
}

void compareWithRate(SeedRuns& runs, TheoremCheck& check, double rate) {
  measureEstimates(runs, check);
  check.bound = atEachPoint(
      check, [&](double t) { return check.mean[0] * std::pow(std::max(rate, 0.0), t); });
}

void compare1a(SeedRuns& runs, TheoremCheck& check) {
  const double x = runs.scaledStep();
  const double kappa = runs.problem().constants().kappa().value_or(kNaN);
  compareWithRate(runs, check, 1 - (2 / x - 1) * std::pow(x / kappa, 2));
}

void compare1b(SeedRuns& runs, TheoremCheck& check) {
  const double muOverL = runs.problem().componentConvexity().value_or(kNaN) / runs.smoothness();
  compareWithRate(runs, check, 1 - 2 * muOverL * runs.scaledStep() / (muOverL + 1));
}

}  // namespace

TheoremInfo sarahTheorem1a() {
  return {.key = "sarah-1a",
          .name = "SARAH, Theorem 1a",
          .statement = R"($$&\mathbb{E}‖v_t‖^2 \le ‖∇F(w_0)‖^2 \\ &\quad \cdot \Bigl(1 - )"
                       R"(\Bigl(\frac{2}{ηL} - 1\Bigr) μ^2 η^2\Bigr)^t$$)",
          .quantity = "‖vₜ‖²",
          .progress = "Update t of the first inner loop",
          .example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "10n"}}),
          .source = common::kSarahPaper,
          .meaning =
              "Within one loop SARAH's steps die away at a linear rate, so the iterate comes "
              "to rest. The theorem does not say where: $v$ may reach zero while the true "
              "gradient does not.",
          .reason =
              "The last step moved $w$ along $−v$. For a convex, smooth $fᵢ$, the resulting "
              "change of gradient points against $v$ firmly enough that adding it makes $v$ "
              "shorter. Strong convexity of $F$ makes that change at least $μη‖v‖$ long on "
              "average.",
          .assume = assume1a,
          .compare = compare1a};
}

TheoremInfo sarahTheorem1b() {
  TheoremInfo info = sarahTheorem1a();
  info.key = "sarah-1b";
  info.name = "SARAH, Theorem 1b";
  info.statement =
      R"($$&\mathbb{E}‖v_t‖^2 \\ &\quad \le \Bigl(1 - \frac{2μLη}{μ + L}\Bigr)^t ‖∇F(w_0)‖^2$$ )"
      "Here $μ$ is the least strong convexity of any $f_i$.";
  info.reason =
      "An update adds $∇fᵢ(wₜ) − ∇fᵢ(wₜ₋₁)$ to $v$, which is $−ηv$ times the curvature of $fᵢ$ "
      "along the last step. That curvature lies between $μ$ and $L$ for every $i$, so $v$ "
      "shrinks whichever sample is drawn.";
  info.assume = assume1b;
  info.compare = compare1b;
  return info;
}

}  // namespace sarah
