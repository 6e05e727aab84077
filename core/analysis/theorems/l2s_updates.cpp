// What holds for L2S update by update: the error of its estimate, and the mean of its gradients.

#include <fmt/format.h>

#include "core/analysis/next_estimate.h"
#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/readings.h"

namespace sarah {
namespace {

/// Update t of L2S.
struct LooplessReading {
  /// ‖∇F(wₜ) − vₜ‖².
  double error = 0;
  /// The bracket in the bound on that error.
  double fadedGradients = 0;
  /// The mean of ‖∇F(wₖ)‖² over k = 0 … t.
  double meanGradient = 0;
};

/// Reads update number mark + `offset` at each mark.
Histories<LooplessReading> followUpdates(SeedRuns& runs, const std::vector<Index>& marks,
                                         Index offset) {
  const double chance = 1 / runs.settings().number("inner");
  return runs.follow(marks, [&, now = LooplessReading(), remembered = 0.0](
                                Run& run, std::uint32_t /*seed*/, Index mark) mutable {
    for (Index t = run.tally().updates; t <= mark + offset; ++t) {
      runs.monitor().check();
      const NextEstimate next(run);
      const double gradient = next.trueGradient().squaredNorm();
      now.error = (next.trueGradient() - next.actual()).squaredNorm();
      now.fadedGradients = (1 - chance) * remembered;
      now.meanGradient += (gradient - now.meanGradient) / static_cast<double>(t + 1);
      remembered = t == 0 ? gradient : now.fadedGradients + chance * gradient;
      run.step();
    }
    return now;
  });
}

double errorShare(const SeedRuns& runs) {
  return runs.scaledStep() / (2 - runs.scaledStep());
}

/// Against the bound `total`/t.
void compareMeanGradient(SeedRuns& runs, TheoremCheck& check, double total) {
  const std::vector<Index> marks =
      growingMarks(affordableFullGradients(runs, runs.updatesInBudget(), check));
  setLeftSide(check, marks, meanOf(followUpdates(runs, marks, -1), &LooplessReading::meanGradient));
  check.bound = atEachPoint(check, [&](double count) { return total / count; });
  check.floor = runs.estimateFloor();
}

void assumeL2sError(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.singleSamples();
  list.stepBelow(2, "2/L");
  list.sampledUpdateInLoop();
}

void compareL2sError(SeedRuns& runs, TheoremCheck& check) {
  const Index last = std::max<Index>(runs.updatesInBudget() - 1, 1);
  const std::vector<Index> marks = evenMarks(1, affordableFullGradients(runs, last, check));
  const Histories<LooplessReading> histories = followUpdates(runs, marks, 0);
  setLeftSide(check, marks, meanOf(histories, &LooplessReading::error));
  setRightSide(check, meanOverSeeds(histories, [&](const auto& history, std::size_t k) {
                 return errorShare(runs) * history[k].fadedGradients;
               }));
  check.floor = runs.estimateFloor();
}

void assumeL2sConvex(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.convexComponents();
  list.boundedBelow();
  list.singleSamples();
  list.stepBelow(1, "1/L");
  list.budgetForOneLoop();
}

void compareL2sConvex(SeedRuns& runs, TheoremCheck& check) {
  const double first = runs.problem().smoothGradient(runs.start()).squaredNorm();
  const double drift = errorShare(runs) * (runs.settings().number("inner") - 1) * first;
  compareMeanGradient(runs, check,
                      (2 * runs.startGap() / runs.step() + drift) / (1 - errorShare(runs)));
}

void assumeL2sNonconvex(Checklist& list) {
  list.smooth();
  list.noProximalTerm();
  list.boundedBelow();
  list.singleSamples();
  const double factor = 2 / (1 + std::sqrt(4 * list.settings().number("inner") - 3));
  list.stepAtMost(factor, fmt::format("2/(L(1 + √(4m − 3))) = {:.3g}/L", factor));
}

void compareL2sNonconvex(SeedRuns& runs, TheoremCheck& check) {
  compareMeanGradient(runs, check, 2 * runs.startGap() / runs.step());
}

}  // namespace

TheoremInfo l2sConvexBound() {
  return {
      .key = "l2s-convex",
      .name = "L2S, convex",
      .statement =
          R"($$\frac{1}{t} \sum_{j < t} \mathbb{E}‖∇F(w_j)‖^2 \le \frac{C}{t}$$ With $α = ηL/(2 - ηL)$, the constant is given by $$(1 - α)\,C = &\ 2(F(w_0) - F^*)/η \\ &+ α(m - 1)‖∇F(w_0)‖^2.$$)",
      .quantity = "Mean of ‖∇F‖² so far",
      .progress = "Updates t",
      .example = methodWith("l2s", {{"step", "0.5/L"}, {"inner", "n"}}),
      .claim = Claim::Convergence,
      .source = kAfterLooplessPaper,
      .meaning =
          "The gradients fall like $1/t$, with a step that does not depend on $n$, and nothing is "
          "assumed of how high $F$ gets. The price is that $t$ must be of the order of $m/ε$, so "
          "the work is of the order of $n + n/ε$, like GD's. A step of $1/(L\\sqrt{n})$ with $m = "
          "n$ brings that down to $n + \\sqrt{n}/ε$.",
      .reason =
          "By the descent inequality, the squared gradients add up to at most $2(F(w_0) - F^*)/η$ "
          "and the sum "
          "of the errors. Those errors are at most $α$ times the same sum of gradients, with a "
          "term for the first one. Since $α < 1$, that sum can be moved to the left.",
      .logarithmicProgress = true,
      .assume = assumeL2sConvex,
      .compare = compareL2sConvex};
}

TheoremInfo l2sNonconvexBound() {
  TheoremInfo info = l2sConvexBound();
  info.key = "l2s-nonconvex";
  info.name = "L2S, nonconvex";
  info.statement =
      R"($$&\frac{1}{t} \sum_{j < t} \mathbb{E}‖∇F(w_j)‖^2 \\ &\quad \le \frac{2(F(w_0) - F^*)}{ηt}$$)";
  info.example = methodWith("l2s", {{"step", "0.2/L"}, {"inner", "20"}});
  info.meaning =
      "This is GD's bound, and it needs no convexity. The step must shrink like $1/\\sqrt{m}$. "
      "With $m = n$, reaching $ε$ then takes a number of gradients of the order of $n + "
      "\\sqrt{n}/ε$, where GD needs $n/ε$.";
  info.reason =
      "An update adds at most $(ηL)^2‖v‖^2$ to the error, and that lasts for $m - 1$ updates on "
      "average. The descent inequality has $(1 - ηL)‖v‖^2$ to spare in each update. The limit on "
      "the step is where the one just pays for the other.";
  info.assume = assumeL2sNonconvex;
  info.compare = compareL2sNonconvex;
  return info;
}

TheoremInfo l2sErrorBound() {
  return {
      .key = "l2s-error",
      .name = "L2S, the error of v",
      .statement =
          R"($$&\mathbb{E}‖∇F(w_t) - v_t‖^2 \\ &\quad \le α (1 - p)^t G_0 \\ &\qquad + α p \sum_{k=1}^{t-1} (1 - p)^{t-k} G_k$$ )"
          R"(Here $p = 1/m$, $α = ηL/(2 - ηL)$ and $G_k = \mathbb{E}‖∇F(w_k)‖^2$.)",
      .quantity = "‖∇F(wₜ) − vₜ‖²",
      .progress = "Update t",
      .example = methodWith("l2s", {{"step", "0.5/L"}, {"inner", "n"}}),
      .source = kAfterLooplessPaper,
      .meaning =
          "The error is at most $α$ times a fading average of the past squared gradients, so it "
          "falls as they do. Late in a run, the few seeds with the oldest full gradient make up "
          "the mean, and a sample of seeds can pass the bound by chance.",
      .reason =
          "For convex components, a sampled update does not raise the mean of $‖e‖^2 + α‖v‖^2$, "
          "where $e$ is the error. With the chance $p$, a full gradient sets that sum to "
          "$α‖∇F‖^2$. The bound adds up the times at which the last one may have been taken.",
      .takenFromRuns = "the Gₖ",
      .assume = assumeL2sError,
      .compare = compareL2sError};
}

}  // namespace sarah
