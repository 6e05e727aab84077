#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

/// The paper also assumes smoothness, which its proof never uses.
void assumeLemma2(Checklist& list) {
  list.noProximalTerm();
  list.singleSamples();
  list.sampledUpdateInLoop();
}

void compareLemma2(SeedRuns& runs, TheoremCheck& check) {
  const FirstLoopDrift drift = followDrift(runs, 1, check);
  setLeftSide(check, drift.updates, meanOf(drift.histories, &DriftReading::error));
  setRightSide(check, meanOverSeeds(drift.histories, [](const auto& history, std::size_t k) {
                 return history[k].estimateChanges - history[k].gradientChanges;
               }));
  // The right side is a difference of two sums, and keeps only the digits in which they differ.
  const std::vector<double> changes = meanOf(drift.histories, &DriftReading::estimateChanges).mean;
  const double size = changes.empty() ? 0 : changes.back();
  const double rounding = runs.estimateFloor();
  check.floor = rounding + 2 * std::sqrt(rounding * size) +
                16 * std::numeric_limits<double>::epsilon() * size;
}

}  // namespace

TheoremInfo sarahLemma2() {
  return {.key = "sarah-lemma-2",
          .name = "SARAH, Lemma 2",
          .statement =
              R"($$&\mathbb{E}‖∇F(w_t) - v_t‖^2 \\ &\textstyle = \sum \mathbb{E}‖v_j - )"
              R"(v_{j-1}‖^2 \\ &\textstyle - \sum \mathbb{E}‖∇F(w_j) - ∇F(w_{j-1})‖^2$$ Each sum )"
              R"(is over $j = 1, \dots, t$.)",
          .quantity = "‖∇F(wₜ) − vₜ‖²",
          .progress = "Update t of the first inner loop",
          .example = methodWith("sarah", {{"step", "0.5/L"}, {"inner", "10n"}}),
          .claim = Claim::Identity,
          .source = common::kSarahPaper,
          .meaning =
              "Each update adds its own noise to the error of $v$, and no later update takes "
              "any of it back. So the mean squared error never falls within a loop, and levels "
              "off only because the steps die away. That is why SARAH can come to rest beside "
              "the minimum, and why it needs a new full gradient.",
          .reason =
              "Averaged over the sample, the change $vⱼ − vⱼ₋₁$ is exactly the change of the "
              "true gradient. What is left over has mean zero whatever happened before, so it "
              "is uncorrelated with the earlier error, and the squares add. Its variance is "
              "term j of the first sum less term j of the second. No smoothness or convexity "
              "is needed.",
          .takenFromRuns = "its two sums",
          .linearScale = true,
          .assume = assumeLemma2,
          .compare = compareLemma2};
}

}  // namespace sarah
