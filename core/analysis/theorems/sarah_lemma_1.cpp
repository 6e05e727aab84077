#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

void assumeLemma1(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.boundedBelow();
  list.singleSamples();
}

void compareLemma1(SeedRuns& runs, TheoremCheck& check) {
  const FirstLoopDrift drift = followDrift(runs, 0, check);
  const double fall = 2 / runs.step() * runs.startGap();
  const double weight = 1 - runs.scaledStep();
  setLeftSide(check, drift.updates, meanOf(drift.histories, &DriftReading::gradientSum));
  setRightSide(check, meanOverSeeds(drift.histories, [&](const auto& history, std::size_t k) {
                 return fall + history[k].errorSum - weight * history[k].estimateSum;
               }));
  check.floor = runs.estimateFloor();
}

}  // namespace

TheoremInfo sarahLemma1() {
  return {.key = "sarah-lemma-1",
          .name = "SARAH, Lemma 1",
          .statement =
              R"($$&\textstyle\sum \mathbb{E}‖∇F(w_j)‖^2 \\ &\quad \le \frac{2}{η}(F(w_0) - F^*) )"
              R"(\\ &\qquad \textstyle + \sum \mathbb{E}‖∇F(w_j) - v_j‖^2 \\ &\qquad \textstyle )"
              R"(- (1 - ηL) \sum \mathbb{E}‖v_j‖^2$$ Each sum is over $j = 0, \dots, t$.)",
          .quantity = "Σ ‖∇F(wⱼ)‖²",
          .progress = "Update t of the first inner loop",
          .example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "10n"}}),
          .source = common::kSarahPaper,
          .meaning =
              "The gradients along a loop can add up to a lot only if $F$ has far to fall, or "
              "if $v$ is wrong. So everything depends on the error of $v$, which Lemmas 2 and "
              "3 control. No convexity is needed. Where $F^*$ is unknown, a value below it "
              "stands in.",
          .reason =
              "By smoothness, a step along $−v$ lowers $F$ by at least $η⟨∇F, v⟩ − "
              "(η²L/2)‖v‖²$. Write $2⟨∇F, v⟩$ as $‖∇F‖² + ‖v‖² − ‖∇F − v‖²$, and add up all "
              "steps. Together they cannot lower $F$ by more than $F(w₀) − F^*$.",
          .takenFromRuns = "its two sums",
          .linearScale = true,
          .assume = assumeLemma1,
          .compare = compareLemma1};
}

}  // namespace sarah
