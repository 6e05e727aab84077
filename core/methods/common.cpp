#include "core/methods/common.h"

namespace sarah::common {

ParameterInfo step(std::string_view standard, double standardWithoutL) {
  return {.key = "step",
          .symbol = "η",
          .help = "Step size: a number, or a form such as 0.5/L",
          .standard = Quantity::parse(standard),
          .standardWithoutL = standardWithoutL,
          .valid = {0, 1e100},
          .slider = {1e-3, 10}};
}

ParameterInfo inner(std::string_view standard) {
  return {.key = "inner",
          .symbol = "m",
          .help = "Updates per outer loop: a number, or a form such as 2n or 4.5kappa",
          .kind = ParameterKind::Count,
          .standard = Quantity::parse(standard),
          .valid = {0, 1e15},
          .slider = {0.02, 100}};
}

ParameterInfo restart() {
  return {.key = "restart",
          .symbol = "Restart",
          .help =
              "The iterate that the next outer loop starts from. The papers' theorems mostly need "
              "\"uniform\"",
          .kind = ParameterKind::Choice,
          .standard = std::string("last"),
          .choices = {"last", "uniform", "penultimate"},
          .advanced = true};
}

ParameterInfo batch() {
  return {.key = "batch",
          .symbol = "Batch",
          .help = "Samples averaged in each update",
          .kind = ParameterKind::Count,
          .standard = Quantity(1),
          .valid = {0, 100'000},
          .slider = {1, 256},
          .advanced = true};
}

ParameterInfo importance() {
  return {.key = "importance",
          .symbol = "Importance sampling",
          .help = "Draw steep rows more often. A step such as 0.5/L can then become 0.25/Lmean",
          .kind = ParameterKind::Flag,
          .standard = false,
          .advanced = true};
}

ParameterInfo theta() {
  return {.key = "theta",
          .symbol = "θ",
          .help = "Divides the sampled term. 1 is unbiased; more trades variance for bias",
          .standard = Quantity(1),
          .valid = {1e-9, 1e15},
          .slider = {0.1, 100},
          .advanced = true};
}

ParameterInfo table(const std::string& standard) {
  return {.key = "table",
          .symbol = "Table",
          .help = "Start with an empty table (zero), or fill it with one full pass (start)",
          .kind = ParameterKind::Choice,
          .standard = standard,
          .choices = {"zero", "start"},
          .advanced = true};
}

ParameterInfo damping() {
  return {.key = "damping",
          .symbol = "Damping",
          .help = "Divides the Barzilai–Borwein step. It follows m unless set; theory wants κ",
          .standard = Quantity::parse("n"),
          .follows = "inner",
          .valid = {0, 1e100},
          .slider = {0.01, 100},
          .advanced = true};
}

ParameterInfo fraction(std::string key, std::string symbol, std::string help, double standard) {
  return {.key = std::move(key),
          .symbol = std::move(symbol),
          .help = std::move(help),
          .standard = Quantity(standard),
          .valid = {0, 0.999999},
          .zeroAllowed = true,
          .slider = {0.1, 0.999},
          .advanced = true};
}

StepTheory sarahTheory() {
  return {.limit = "1/L",
          .source = "Theorem 4 of the SARAH paper needs η < 1/L",
          .choice = {{"step", Quantity::parse("0.5/L")}, {"inner", Quantity::parse("4.5kappa")}},
          .choiceSource = "Corollary 3 of the SARAH paper"};
}

StepTheory componentTheory() {
  return {.limit = "2/L", .source = "Above 2/L a step can overshoot the very component it samples"};
}

EstimateParts recursiveParts() {
  return {"∇fᵢ(wₜ₋₁)", "vₜ₋₁"};
}

std::unique_ptr<Estimator> plain(EstimatorOptions& options, const Settings& /*settings*/) {
  return makePlainEstimator(options);
}

std::unique_ptr<Estimator> recursive(EstimatorOptions& options, const Settings& /*settings*/) {
  return makeRecursiveEstimator(options);
}

Schedule outerLoop(MethodContext& run, double step, bool lastIsCandidate) {
  const Index m = run.settings.count("inner");
  const std::string& rule = run.settings.choice("restart");
  Index keep = rule == "last" ? m : m - 1;
  if (rule == "uniform") keep = run.random.below(lastIsCandidate ? m + 1 : m);

  Vector kept;
  if (keep == 0) kept = run.estimator.iterate();
  co_yield fullUpdate(step);
  if (keep > 0) {
    co_yield sampledUpdates(keep - 1, step);
    if (keep == m) co_return;
    kept = run.estimator.iterate();
  }
  co_yield sampledUpdates(m - std::max<Index>(keep, 1), step);
  run.estimator.moveTo(std::move(kept));
}

Schedule outerLoops(MethodContext& run) {
  const double step = run.settings.number("step");
  while (true) {
    for (Schedule loop = outerLoop(run, step); loop.next();) co_yield loop.action();
  }
}

Schedule whileTails(MethodContext& run, double step, double chance) {
  // The tosses are made ahead, in stretches, so that the updates run in one call.
  constexpr Index kLongestStretch = 4096;
  for (Index stretch = kLongestStretch; stretch == kLongestStretch;) {
    stretch = 0;
    while (stretch < kLongestStretch && run.random.uniform() >= chance) ++stretch;
    co_yield sampledUpdates(stretch, step);
  }
}

Schedule singleLoop(MethodContext& run) {
  const double step = run.settings.number("step");
  const bool filled = run.settings.has("table") && run.settings.choice("table") == "start";
  if (filled) co_yield fullUpdate(step);
  while (true) co_yield sampledUpdates(kForever, step);
}

}  // namespace sarah::common
