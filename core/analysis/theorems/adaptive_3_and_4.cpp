// Both theorems assume that each stage shrinks its surrogate's squared gradient by a factor ρ < 1.
// No setting is known to give a certain ρ, so it is measured.

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

MethodSpec example(std::string id, const char* pull) {
  return methodWith(std::move(id),
                    {{"step", "0.5/L"}, {"inner", "4n"}, {"mu", pull}, {"loops", "2"}});
}

void assumeStages(Checklist& list) {
  list.singleSamples();
  list.fixedSteps();
  list.stepBelow(1, "1/L");
  // The Hessian of f is at least −Lmean, which bounds its nonconvexity σ.
  const ProblemFacts& facts = list.facts();
  const bool convex = facts.componentConvexity || facts.constants.convexity;
  const double sigma = convex ? 0 : facts.constants.meanSmoothness.value_or(kNaN);
  const bool outweighs = list.settings().number("mu") > sigma;
  const Quantity enough = Quantity::parse(convex ? "0.1L" : "1.1Lmean");
  list.add({.text = fmt::format("The pull outweighs any nonconvexity: τ > {:.3g}", sigma),
            .holds = outweighs && !facts.estimated,
            .uncertain = std::isnan(sigma) || (outweighs && facts.estimated),
            .parameters = {"mu"},
            .remedy = Remedy{.text = "Use τ = " + enough.text(), .parameters = {{"mu", enough}}}});
  list.budgetForOneLoop();
}

void assumeAdaptive3(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.hasMinimum();
  assumeStages(list);
}

void assumeAdaptive4(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.boundedBelow();
  assumeStages(list);
}

/// Follows the stages for as long as their ratios are more than rounding, and adds the assumption
/// on them. Returns the largest ratio.
double followRatios(SeedRuns& runs, TheoremCheck& check, Stages& stages) {
  stages = followStages(runs, check);
  check.floor = runs.gradientFloor();
  const std::vector<double> gradients = meanOf(stages.histories, &StageReading::gradient).mean;
  const std::vector<double> surrogates = meanOf(stages.histories, &StageReading::surrogate).mean;
  const double noise = 1e4 * runs.estimateFloor();
  double largest = 0;
  std::size_t kept = 1;
  for (; kept < gradients.size() && gradients[kept - 1] > noise; ++kept)
    largest = std::max(largest, surrogates[kept] / gradients[kept - 1]);
  if (kept < gradients.size())
    check.note = "The curves end near the precision floor, where a stage's ρ is only rounding.";
  for (std::vector<StageReading>& history : stages.histories) history.resize(kept);
  check.assumptions.push_back(
      {fmt::format("Each stage shrinks its surrogate's gradient: ρ < 1 (measured: up to {:.3g})",
                   largest),
       largest < 1});
  return largest;
}

/// Our pull follows each run's own ratios, so the bound is taken run by run, and then averaged.
double recursiveBound(const std::vector<StageReading>& history, std::size_t stage, double gap) {
  // A run that lands exactly on the minimum has a ratio of 0, or of 0/0.
  constexpr double kTiny = 1e-300;
  double product = 1;
  double weight = 0;
  double falls = 0;
  for (std::size_t s = 1; s <= stage; ++s) {
    const double ratio = history[s].surrogate / std::max(history[s - 1].gradient, kTiny);
    product *= ratio;
    // τ₀ρ₁⋯ρₛ, for the least τ₀ that will do.
    weight = std::max(weight * ratio, history[s].pull);
    falls += std::max(history[s - 1].objective - history[s].objective, 0.0);
  }
  return product * history[0].gradient + 2 * weight * std::max(gap, falls);
}

void compareAdaptive3(SeedRuns& runs, TheoremCheck& check) {
  Stages stages;
  followRatios(runs, check, stages);
  const double gap = runs.startGap();
  setLeftSide(check, stages.numbers, meanOf(stages.histories, &StageReading::gradient));
  setRightSide(check, meanOverSeeds(stages.histories, [gap](const auto& history, std::size_t s) {
                 return recursiveBound(history, s, gap);
               }));
}

void compareAdaptive4(SeedRuns& runs, TheoremCheck& check) {
  Stages stages;
  const double rho = followRatios(runs, check, stages);
  const auto runningMean = [](const std::vector<StageReading>& history, std::size_t count) {
    double total = 0;
    for (std::size_t s = 1; s <= count; ++s) total += history[s].gradient;
    return total / static_cast<double>(count);
  };
  setLeftSide(check, stages.afterStart(), afterStart(meanOverSeeds(stages.histories, runningMean)));
  const double total = rho * runs.problem().smoothGradient(runs.start()).squaredNorm() +
                       2 * runs.settings().number("mu") * runs.startGap();
  check.bound = atEachPoint(check, [&](double count) { return total / ((1 - rho) * count); });
}

}  // namespace

TheoremInfo adaptiveTheorem3() {
  return {.key = "adaptive-3",
          .name = "Adaptive steps, Theorem 3",
          .statement =
              R"($$&\mathbb{E}‖∇F(w_s)‖^2 \le ρ_1 \cdots ρ_s \\ &\quad \cdot \bigl(‖∇F(w_0)‖^2 )"
              R"(\\ &\qquad + 2τ_0 (F(w_0) - F^*)\bigr)$$ Stage $s$ shrinks its surrogate's )"
              R"(squared gradient by $ρ_s$, and has the pull $τ_s \le τ_0 ρ_1 \cdots ρ_s$.)",
          .quantity = "‖∇F(wₛ)‖²",
          .progress = "Stage s",
          .example = example("rr-sarah-v2", "0.1L"),
          .source = common::kAdaptivePaper,
          .meaning =
              "A pull that follows the iterate, and fades as fast as the stages make progress, "
              "leaves no plateau. The true gradient then falls as fast as the surrogates' do. "
              "If a stage raises $F$, the sum of all falls of $F$ replaces $F(w₀) − F^*$ "
              "where it is larger.",
          .reason =
              "A stage starts at the centre of its pull, where the surrogate and $F$ have the "
              "same gradient. At its end, convexity lets $‖∇F‖²$ exceed the surrogate's by at "
              "most $2τₛ$ times the fall of $F$. All those falls together are at most $F(w₀) − "
              "F^*$.",
          .takenFromRuns = "each ρ and τ₀",
          .assume = assumeAdaptive3,
          .compare = compareAdaptive3};
}

TheoremInfo adaptiveTheorem4() {
  return {.key = "adaptive-4",
          .name = "Adaptive steps, Theorem 4",
          .statement =
              R"($$&\frac{1}{S} \sum_{s=1}^S \mathbb{E}‖∇F(w_s)‖^2 \le \frac{ρ‖∇F(w_0)‖^2}{(1 - )"
              R"(ρ)S} \\ &\qquad + \frac{2τ(F(w_0) - F^*)}{(1 - ρ)S}$$ Each stage shrinks its )"
              "surrogate's squared gradient by $ρ$ or more.",
          .quantity = "Running mean of ‖∇F‖²",
          .progress = "Stages S",
          .example = example("rr-sarah-nc", "1.1Lmean"),
          .source = common::kAdaptivePaper,
          .meaning =
              "On a nonconvex problem, the end of a randomly chosen stage has a squared "
              "gradient of the order of $1/S$. That promises a flat point, not a minimum. "
              "Where $F^*$ is unknown a value below it stands in.",
          .reason =
              "A pull that outweighs the downward curvature makes each surrogate convex. A "
              "stage then leaves $‖∇F‖²$ at most $ρ$ times what it was, plus $2τ$ times the "
              "fall of $F$. Add up the stages: $F$ cannot fall by more than $F(w₀) − F^*$ in "
              "all.",
          .takenFromRuns = "ρ",
          .assume = assumeAdaptive4,
          .compare = compareAdaptive4};
}

}  // namespace sarah
