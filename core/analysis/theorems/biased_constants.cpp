#include "core/analysis/theorems/biased_constants.h"

#include "core/analysis/theory/readings.h"
#include "core/methods/common.h"

namespace sarah::biased {
namespace {

/// Lemmas 22 and 23, where M₁/ρ_M is B₁ times the square of 1/θ or of 1 − 1/θ.
EstimatorConstants memoryBiased(double staleness, double theta, double forgetting) {
  const double weight = theta <= 2 ? 1 / theta : 1 - 1 / theta;
  return {staleness * weight * weight, staleness * (1 - 1 / theta), forgetting};
}

EstimatorConstants tableBiased(double n, double theta) {
  return memoryBiased(2 * n * (2 * n + 1), theta, 1 / (2 * n));
}

}  // namespace

EstimatorConstants constantsOf(const std::string& methodId, const Settings& settings, Index n) {
  using Lemma = EstimatorConstants (*)(const Settings&, double);
  static const std::map<std::string, Lemma> lemmas{
      {"saga",
       [](const Settings& own, double rows) { return tableBiased(rows, own.number("theta")); }},
      {"sag", [](const Settings& /*own*/, double rows) { return tableBiased(rows, rows); }},
      {"svrg",
       [](const Settings& own, double /*rows*/) {
         const double m = own.number("inner");
         return memoryBiased(3 * m * (m + 1), own.number("theta"), 1);
       }},
      // Lemma 27: M₁ = m, ρ_B = 0 and B₂ = m.
      {"sarah",
       [](const Settings& own, double /*rows*/) {
         return EstimatorConstants{own.number("inner"), own.number("inner"), 1};
       }},
      // Lemma 28: M₁ = 12, M₂ = 39/n, ρ_M = 1/(4n), ρ_F = 1/(2n), ρ_B = 1/n and B₂ = n.
      {"sarge", [](const Settings& /*own*/, double rows) {
         return EstimatorConstants{672 * rows, rows - 1, 1 / (4 * rows)};
       }}};
  return lemmas.at(methodId)(settings, static_cast<double>(n));
}

EstimatorConstants constantsOf(const Checklist& list) {
  return constantsOf(list.methodId(), list.settings(), list.facts().constants.n);
}

EstimatorConstants constantsOf(const SeedRuns& runs) {
  return constantsOf(runs.methodId(), runs.settings(), runs.problem().n());
}

void assumePapersAlgorithm(Checklist& list) {
  list.restartRule("last");
  list.singleSamples();
  list.filledTable();
}

void assumeConvex(Checklist& list) {
  list.smooth();
  list.convexLosses();
  list.hasMinimum(/*neededToMeasure=*/true);
  assumePapersAlgorithm(list);
}

void assumeStep(Checklist& list, double factor) {
  list.stepAtMost(factor, std::isnan(list.smoothness()) ? "the theorem's multiple of 1/L"
                                                        : fmt::format("{:.3g}/L", factor));
}

void compareAveraged(SeedRuns& runs, TheoremCheck& check, double delta) {
  measureAveragedIterate(runs, check);
  const double total = runs.startDistance() / (2 * runs.step()) + delta * runs.startGap();
  check.bound = atEachPoint(check, [total](double count) { return total / count; });
}

void compareLinear(SeedRuns& runs, TheoremCheck& check) {
  measureDistances(runs, check);
  const double lambda = runs.problem().regulariser().l2;
  const double start = 2 * runs.startGap() / lambda + runs.startDistance();
  check.bound =
      atEachPoint(check, [&](double t) { return start * std::pow(1 - runs.step() * lambda, t); });
}

TheoremInfo averagedForm(int number, MethodSpec example, std::vector<std::string> otherMethods) {
  return {.key = fmt::format("biased-{}", number),
          .name = fmt::format("Biased estimators, Theorem {}", number),
          .statement = R"($$&\mathbb{E}[F(u_t) - F^*] \le \frac{‖w_0 - w^*‖^2}{2ηt} \\ &\qquad + )"
                       R"(\frac{δ(F(w_0) - F^*)}{t}$$ Here $u_t$ is the mean of $w_1, \dots, w_t$.)"
                       "\n",
          .quantity = "F(mean of w₁ … wₜ) − F*",
          .progress = "Updates t",
          .example = std::move(example),
          .otherMethods = std::move(otherMethods),
          .claim = Claim::Convergence,
          .source = common::kBiasedPaper,
          .logarithmicProgress = true};
}

TheoremInfo linearForm(int number, MethodSpec example, std::vector<std::string> otherMethods) {
  return {.key = fmt::format("biased-{}-strong", number),
          .name = fmt::format("Biased estimators, Theorem {} with λ", number),
          .statement = R"($$&\mathbb{E}‖w_t - w^*‖^2 \le (1 - ηλ)^t \\ &\quad \cdot )"
                       R"(\bigl(\tfrac{2}{λ}(F(w_0) - F^*) \\ &\qquad + ‖w_0 - w^*‖^2\bigr)$$)",
          .quantity = "‖wₜ − w*‖²",
          .progress = "Update t",
          .example = std::move(example),
          .otherMethods = std::move(otherMethods),
          .claim = Claim::Convergence,
          .source = common::kBiasedPaper,
          .compare = compareLinear};
}

}  // namespace sarah::biased
