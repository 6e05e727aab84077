#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

void assumeLemma3(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.singleSamples();
  list.stepBelow(2, "2/L");
  list.sampledUpdateInLoop();
}

void compareLemma3(SeedRuns& runs, TheoremCheck& check) {
  const FirstLoopDrift drift = followDrift(runs, 1, check);
  const double share = runs.scaledStep() / (2 - runs.scaledStep());
  setLeftSide(check, drift.updates, meanOf(drift.histories, &DriftReading::error));
  setRightSide(check, meanOverSeeds(drift.histories, [&](const auto& history, std::size_t k) {
                 return share * (drift.firstEstimate - history[k].estimate);
               }));
  check.guides = {
      {"ηL/(2 − ηL) · ‖v₀‖²", std::vector(check.at.size(), share * drift.firstEstimate)}};
  check.floor = runs.estimateFloor();
}

}  // namespace

TheoremInfo sarahLemma3() {
  return {.key = "sarah-lemma-3",
          .name = "SARAH, Lemma 3",
          .statement =
              R"($$&\mathbb{E}‖∇F(w_t) - v_t‖^2 \\ &\quad \le \frac{ηL}{2 - ηL} (‖v_0‖^2 - )"
              R"(\mathbb{E}‖v_t‖^2) \\ &\quad \le \frac{ηL}{2 - ηL} ‖v_0‖^2$$)",
          .quantity = "‖∇F(wₜ) − vₜ‖²",
          .progress = "Update t of the first inner loop",
          .example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "10n"}}),
          .source = common::kSarahPaper,
          .meaning =
              "However long the loop, the error that $v$ collects stays below a fixed multiple "
              "of the first squared gradient. That multiple is 1/3 at $η = 0.5/L$, and "
              "reaches 1 at $η = 1/L$, where a loop is no longer sure to gain anything.",
          .reason =
              "By Lemma 2, the error is at most the sum of the $‖vⱼ − vⱼ₋₁‖²$. For a convex, "
              "smooth $fᵢ$, each of these is at most $ηL/(2 − ηL)$ times the amount by which "
              "that update shortens $‖v‖²$. Those amounts add up to $‖v₀‖² − ‖vₜ‖²$.",
          .takenFromRuns = "E‖vₜ‖²",
          .linearScale = true,
          .assume = assumeLemma3,
          .compare = compareLemma3};
}

}  // namespace sarah
