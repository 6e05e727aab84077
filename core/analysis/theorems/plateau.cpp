#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

/// It holds at every point, so it asks nothing of the steps that led there.
void assumePlateau(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.hasMinimum();
  list.add({.text = "The pull has a weight: τ > 0",
            .holds = list.settings().number("mu") > 0,
            .parameters = {"mu"},
            .remedy =
                Remedy{.text = "Use τ = 0.01L", .parameters = {{"mu", Quantity::parse("0.01L")}}}});
  list.budgetForOneLoop();
}

void comparePlateau(SeedRuns& runs, TheoremCheck& check) {
  const Stages stages = followStages(runs, check);
  const double plateau = 12 * std::pow(runs.settings().number("mu"), 2) * runs.startDistance();
  setLeftSide(check, stages.numbers, meanOf(stages.histories, &StageReading::gradient));
  setRightSide(check, meanOverSeeds(stages.histories, [&](const auto& history, std::size_t s) {
                 return 6 * history[s].surrogate + plateau;
               }));
  check.guides = {{"the plateau's limit, 12τ²‖w₀ − w*‖²", std::vector(check.at.size(), plateau)}};
  check.floor = runs.gradientFloor();
}

}  // namespace

TheoremInfo plateauInequality() {
  return {.key = "plateau",
          .name = "Adaptive steps, Inequality 13",
          .statement =
              R"($$‖∇F(w)‖^2 &\le 6‖∇G(w)‖^2 \\ &\quad + 12τ^2 ‖w_0 - w^*‖^2$$ The method )"
              R"(minimises the surrogate $G(w) = F(w) + \frac{τ}{2}‖w - w_0‖^2$.)",
          .quantity = "‖∇F(wₛ)‖²",
          .progress = "Stage s",
          .example = methodWith("reg-sarah", {{"step", "0.5/L"}, {"inner", "n"}, {"mu", "0.01L"}}),
          .source = common::kAdaptivePaper,
          .meaning =
              "The pull towards the start makes the problem easier, but moves its minimum. "
              "Once $G$ is minimised the first term is gone, and the true gradient stalls "
              "below the second. A pull ten times weaker lowers that line a hundredfold.",
          .reason =
              "At the minimum of $G$ the true gradient exactly balances the pull, so its "
              "length is $τ$ times the distance from $w₀$. That minimum is no further from "
              "$w₀$ than $w^*$ is. So the plateau is at most $τ²‖w₀ − w^*‖²$, and the paper's "
              "factors 6 and 12 are a margin for all other points.",
          .takenFromRuns = "‖∇G‖²",
          .assume = assumePlateau,
          .compare = comparePlateau};
}

}  // namespace sarah
