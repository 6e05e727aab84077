#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

void assumeGd(Checklist& list) {
  list.smooth();
  list.stronglyConvex();
  list.hasMinimum(/*neededToMeasure=*/true);
  list.stepAtMost(1, "1/L");
}

void compareGd(SeedRuns& runs, TheoremCheck& check) {
  runs.useOneSeed();
  measureDistances(runs, check);
  check.meanError.assign(check.mean.size(), 0);
  const double mu = runs.problem().constants().convexity.value_or(kNaN);
  const double rate = std::max(1 - runs.step() * mu, 0.0);
  const double start = runs.startDistance();
  check.bound = atEachPoint(check, [&](double t) { return std::pow(rate, t) * start; });
}

}  // namespace

TheoremInfo gdTheorem() {
  return {.key = "gd",
          .name = "GD's linear rate",
          .statement = R"($$&‖w_t - w^*‖^2 \\ &\quad \le (1 - ημ)^t ‖w_0 - w^*‖^2$$)",
          .quantity = "‖wₜ − w*‖²",
          .progress = "Update t",
          .example = methodWith("gd", {{"step", "1/L"}}),
          .claim = Claim::Convergence,
          .source = "A textbook result",
          .meaning =
              "Each step removes at least the share $ημ$ of the squared distance to the "
              "minimum. At $η = 1/L$ that share is $1/κ$, so dividing it by ten takes about "
              "$2.3κ$ steps at most, and each step costs a whole pass.",
          .reason =
              "The curvature of $F$ lies between $μ$ and $L$ in every direction. A step "
              "therefore multiplies each part of $w − w^*$ by a factor between $1 − ηL$ and $1 "
              "− ημ$, and with $η ≤ 1/L$ none of these is negative. A proximal step never "
              "moves two points apart, so an ℓ₁ term does no harm.",
          .assume = assumeGd,
          .compare = compareGd};
}

}  // namespace sarah
