// Theorem 20: any of the five estimators, with no convexity.

#include "core/analysis/theorems/biased_constants.h"
#include "core/methods/common.h"

namespace sarah {
namespace {

void assumeBiased20(Checklist& list) {
  list.smooth();
  list.boundedBelow();
  list.feasibleStart();
  biased::assumePapersAlgorithm(list);
  // The paper's (√(16Θ + 1) − 1)/(16Θ), without the cancellation.
  biased::assumeStep(list, 1 / (1 + std::sqrt(16 * biased::constantsOf(list).error + 1)));
}

/// Estimates the mean of ‖G‖² over w₀ … wₜ₋₁ without bias, at one gradient for each mark: it draws
/// one iterate from each stretch between marks, and weights it by the stretch's length.
class DrawnIterateReader {
 public:
  explicit DrawnIterateReader(const SeedRuns& runs) : runs_(&runs) {}

  double operator()(Run& run, std::uint32_t seed, Index count) {
    if (!random_) random_.emplace(seed + kDrawnIterateStream);
    const Index length = count - covered_;
    run.advanceToUpdate(covered_ + random_->below(length), runs_->monitor());
    total_ += static_cast<double>(length) *
              run.problem().squaredGradientMapping(run.iterate(), runs_->step() / 2);
    covered_ = count;
    return total_ / static_cast<double>(count);
  }

 private:
  const SeedRuns* runs_;
  std::optional<Random> random_;
  Index covered_ = 0;
  double total_ = 0;
};

void compareBiased20(SeedRuns& runs, TheoremCheck& check) {
  const std::vector<Index> marks = growingMarks(runs.updatesInBudget());
  setLeftSide(check, marks, meanOf(runs.follow(marks, DrawnIterateReader(runs))));
  const double total = 16 * runs.startGap() / (runs.step() * (1 - 4 * runs.scaledStep()));
  check.bound = atEachPoint(check, [total](double count) { return total / count; });
  check.floor = runs.gradientFloor();
}

}  // namespace

TheoremInfo biasedTheorem20() {
  return {.key = "biased-20",
          .name = "Biased estimators, Theorem 20",
          .statement =
              R"($$\mathbb{E}‖G(w)‖^2 \le \frac{16(F(w_0) - F^*)}{tη(1 - 4ηL)}$$ Here $w$ is )"
              R"(drawn uniformly from $w_0, \dots, w_{t-1}$. $G$ is $∇F$, or with a proximal )"
              "term the gradient mapping for the step $η/2$."
              "\n"
              R"(It needs $ηL \le 1/(1 + \sqrt{16Θ + 1})$, with the $Θ$ of Theorems 17 and 18.)",
          .quantity = "‖G‖² at a drawn iterate",
          .progress = "Updates t",
          .example = methodWith("sarah", {{"step", "0.1/L"}, {"inner", "5"}}),
          .otherMethods = {"sarge", "saga", "sag", "svrg"},
          .claim = Claim::Convergence,
          .source = common::kBiasedPaper,
          .meaning =
              "With no convexity at all, a randomly chosen iterate is nearly stationary, "
              "though not necessarily a minimum. Bias plays no part here, only the size of the "
              "error, so SARAH and SARGE may take steps that are larger than SAGA's by a "
              R"(factor of the order of $\sqrt{n}$. Where $F^*$ is unknown, a value below it )"
              "stands in.",
          .reason =
              "Each step lowers $F$ by a multiple of $η‖G‖²$, less a multiple of the "
              "estimate's squared error. Over a run those errors are bounded by the lengths of "
              "the steps, which a small $η$ more than pays for. And $F$ cannot fall by more "
              "than $F(w₀) − F^*$.",
          .logarithmicProgress = true,
          .assume = assumeBiased20,
          .compare = compareBiased20};
}

}  // namespace sarah
