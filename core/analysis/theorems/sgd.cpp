#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

void assumeSgd(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.stronglyConvex();
  list.hasMinimum(/*neededToMeasure=*/true);
  list.singleSamples();
  list.stepAtMost(0.5, "1/(2L)");
}

void compareSgd(SeedRuns& runs, TheoremCheck& check) {
  measureDistances(runs, check);
  const double mu = runs.problem().constants().convexity.value_or(kNaN);
  const double noise = runs.problem().meanSquaredComponentGradient(toVector(runs.optimum().w));
  const double noiseFloor = 2 * runs.step() * noise / mu;
  const double start = runs.startDistance();
  check.bound = atEachPoint(
      check, [&](double t) { return std::pow(1 - runs.step() * mu, t) * start + noiseFloor; });
  check.guides = {{"noise floor 2ηζ²/μ", std::vector(check.at.size(), noiseFloor)}};
}

}  // namespace

TheoremInfo sgdTheorem() {
  return {.key = "sgd",
          .name = "SGD's noise floor",
          .statement =
              R"($$&\mathbb{E}‖w_t - w^*‖^2 \\ &\le (1 - ημ)^t ‖w_0 - w^*‖^2 + \frac{2ηζ^2}{μ}$$ )"
              "Here $ζ^2$ is the mean of $‖∇f_i(w^*)‖^2$.",
          .quantity = "‖wₜ − w*‖²",
          .progress = "Update t",
          .example = methodWith("sgd", {{"step", "0.1/L"}}),
          .claim = Claim::Convergence,
          .source = "Gower and others 2019",
          .meaning =
              "At first SGD is promised GD's rate, at the cost of one gradient a step. But it "
              "is promised only a neighbourhood of the minimum, whose squared radius is in "
              "proportion to $η$. Halving the step halves that floor, and doubles the time to "
              "reach it.",
          .reason =
              "On average a step goes along the true gradient, which shrinks the squared "
              "distance by the factor $1 − ημ$. Even at $w^*$ the single gradients are not "
              "zero, so each step also adds up to $2η²ζ²$. The two effects balance at "
              "$2η²ζ²/(ημ)$.",
          .assume = assumeSgd,
          .compare = compareSgd};
}

}  // namespace sarah
