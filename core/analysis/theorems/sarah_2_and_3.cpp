// Theorem 2 bounds one outer loop on a convex problem, and Theorem 3 chains it over many.

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

void assumeConvex(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.hasMinimum();
  list.restartRule("uniform");
  list.singleSamples();
}

void assume2(Checklist& list) {
  assumeConvex(list);
  list.stepAtMost(1, "1/L");
  list.budgetForOneLoop();
}

void assume3(Checklist& list) {
  assumeConvex(list);
  list.stepBelow(1, "1/L");
  list.budgetForOneLoop();
}

/// δ = 2/(η(m + 1))·(F − F*), for a value F.
double delta(const SeedRuns& runs, double objective) {
  const double residual = std::max(objective - runs.optimum().value, 0.0) + runs.optimumError();
  return 2 / (runs.step() * (runs.settings().number("inner") + 1)) * residual;
}

double alpha(const SeedRuns& runs) {
  return runs.scaledStep() / (2 - runs.scaledStep());
}

void compare2(SeedRuns& runs, TheoremCheck& check) {
  const Stages stages = followStages(runs, check);
  setLeftSide(check, stages.afterStart(),
              afterStart(meanOf(stages.histories, &StageReading::gradient)));
  setRightSide(check,
               afterStart(meanOverSeeds(stages.histories, [&](const auto& history, std::size_t s) {
                 const StageReading& before = history[s > 0 ? s - 1 : 0];
                 return delta(runs, before.objective) + alpha(runs) * before.gradient;
               })));
  // F − F* runs out of digits long before the gradient does.
  const double known = std::isfinite(runs.optimumError()) ? delta(runs, runs.optimum().value) : 0;
  check.floor = std::max(runs.gradientFloor(), known);
}

void compare3(SeedRuns& runs, TheoremCheck& check) {
  const Stages stages = followStages(runs, check);
  setLeftSide(check, stages.numbers, meanOf(stages.histories, &StageReading::gradient));
  const std::vector<double> objectives = meanOf(stages.histories, &StageReading::objective).mean;
  const double x = runs.scaledStep();
  GuideLine level{"Δ"};
  double largest = 0;
  for (std::size_t s = 0; s < objectives.size(); ++s) {
    largest = std::max(largest, delta(runs, objectives[s > 0 ? s - 1 : 0]));
    level.values.push_back(largest * (1 + x / (2 * (1 - x))));
    const double kept = std::pow(alpha(runs), check.at[s]);
    check.bound.push_back(kept * check.mean[0] + (1 - kept) * level.values.back());
  }
  check.guides = {std::move(level)};
  check.floor = runs.gradientFloor();
}

}  // namespace

TheoremInfo sarahTheorem2() {
  return {.key = "sarah-2",
          .name = "SARAH, Theorem 2",
          .statement =
              R"($$&\mathbb{E}‖∇F(w_s)‖^2 \\ &\quad \le \frac{2\,\mathbb{E}[F(w_{s-1}) - )"
              R"(F^*]}{η(m + 1)} \\ &\qquad + \frac{ηL}{2 - ηL} \mathbb{E}‖∇F(w_{s-1})‖^2$$)",
          .quantity = "‖∇F(wₛ)‖²",
          .progress = "Outer loop s",
          .example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "2n"}}, kUniformRestart),
          .source = common::kSarahPaper,
          .meaning =
              "It says what one outer loop achieves on a convex problem. The first term is "
              "what gradient descent would leave, and a longer loop shrinks it. The second is "
              "the price of the error in $v$, and only a smaller step shrinks that.",
          .reason =
              "Put Lemma 3's bound on the error into Lemma 1, and divide by the $m + 1$ "
              "iterates of the loop. That bounds the mean of $‖∇F‖²$ over the loop, which is "
              "what a uniformly drawn restart point has on average.",
          .takenFromRuns = "the means of the loop before",
          .assume = assume2,
          .compare = compare2};
}

TheoremInfo sarahTheorem3() {
  TheoremInfo info = sarahTheorem2();
  info.key = "sarah-3";
  info.name = "SARAH, Theorem 3";
  info.statement =
      R"($$&\mathbb{E}‖∇F(w_s)‖^2 \\ &\quad \le Δ + α^s (‖∇F(w_0)‖^2 - Δ)$$ Here $α = ηL/(2 - )"
      R"(ηL)$, $Δ = δ/(1 - α)$, and $$δ = \max_{k < s} \frac{2\,\mathbb{E}[F(w_k) - F^*]}{η(m + )"
      "1)}.$$";
  info.example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "10n"}}, kUniformRestart);
  info.meaning =
      "Without strong convexity, the bound falls at a linear rate only as far as the level "
      "$Δ$, and a longer loop lowers $Δ$. It is no promise that the runs stay bounded: $δ$ "
      "depends on how high $F$ gets, which the theorem takes as given.";
  info.reason =
      "By Theorem 2, each loop multiplies the mean of $‖∇F‖²$ by at most $α$ and adds at most "
      "$δ$. Repeating that leads to the fixed point $δ/(1 − α)$, and shrinks the distance to "
      "it by $α$ with each loop.";
  info.takenFromRuns = "δ";
  info.assume = assume3;
  info.compare = compare3;
  return info;
}

}  // namespace sarah
