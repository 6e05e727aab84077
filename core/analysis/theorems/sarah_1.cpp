// The two forms of Theorem 1, and our sharper one: SARAH's estimate shrinks within a loop.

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

double rate1a(const SeedRuns& runs) {
  const double x = runs.scaledStep();
  return 1 - (2 / x - 1) * std::pow(x / runs.kappa(), 2);
}

void compare1a(SeedRuns& runs, TheoremCheck& check) {
  compareWithRate(runs, check, rate1a(runs));
}

void compareInner(SeedRuns& runs, TheoremCheck& check) {
  const double x = runs.scaledStep();
  compareWithRate(runs, check, 1 - x * (2 - x) / runs.kappa());
  check.guides = {{"Theorem 1a", atEachPoint(check, [&](double t) {
                     return check.mean[0] * std::pow(std::max(rate1a(runs), 0.0), t);
                   })}};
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

TheoremInfo sarahInnerRate() {
  TheoremInfo info = sarahTheorem1a();
  info.key = "sarah-inner";
  info.name = "SARAH, the fall of v";
  info.statement =
      R"($$&\mathbb{E}‖v_t‖^2 \\ &\quad \le \bigl(1 - ημ(2 - ηL)\bigr)^t ‖∇F(w_0)‖^2$$)";
  info.source = kAfterLooplessPaper;
  info.meaning =
      "It assumes just what Theorem 1a does, but each update gains $κ$ times as much. So $v$ dies "
      "away "
      "within a few $κ$ updates, even if no single $f_i$ is strongly convex. On some problems the "
      "two sides are equal.";
  info.reason =
      "An update adds to $v$ a change of gradient $g$. For a convex, smooth $f_i$, co-coercivity "
      "gives $‖g‖^2 ≤ −ηL⟨g, v⟩$, so $‖v‖^2$ changes by at most $(2 − ηL)⟨g, v⟩$. On average $g$ "
      "is "
      "the change of $∇F$, and strong convexity makes $⟨g, v⟩$ at most $−ημ‖v‖^2$.";
  info.compare = compareInner;
  return info;
}

}  // namespace sarah
