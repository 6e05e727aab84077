// A full step from y gives w. Then t′ = (1 + √(1 + 4t²))/2 and y = w + ((t − 1)/t′)(w − w_prev).
// With use_mu, the constant (1 − √(ημ))/(1 + √(ημ)) takes the place of (t − 1)/t′.
// In full: resources/methods/fista.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

Schedule fista(MethodContext& run) {
  const double step = run.settings.number("step");
  Vector before = run.estimator.iterate();
  const std::optional<double> mu = run.problem.constants().convexity;
  const bool usesMu = run.settings.flag("use_mu") && mu;
  const double root = std::sqrt(step * mu.value_or(0));
  double t = 1;
  while (true) {
    co_yield fullUpdate(step);
    Vector w = run.estimator.iterate();
    const double next = (1 + std::sqrt(1 + 4 * t * t)) / 2;
    const double beta = usesMu ? (1 - root) / (1 + root) : (t - 1) / next;
    run.estimator.moveTo(w + beta * (w - before));
    before = std::move(w);
    t = next;
  }
}

}  // namespace

MethodInfo fistaMethod() {
  return {.id = "fista",
          .name = "FISTA",
          .family = common::kFullGradient,
          .summary = "Gradient descent with Nesterov's acceleration",
          .citation = "Beck and Teboulle 2009",
          .parameters = {common::step("1/L", 0.2),
                         {.key = "use_mu",
                          .symbol = "Momentum from μ",
                          .help = "Keep β at (√κ − 1)/(√κ + 1), for √κ updates per digit. It does "
                                  "nothing where μ is unknown",
                          .kind = ParameterKind::Flag,
                          .standard = false,
                          .advanced = true}},
          .theory = {.limit = "1/L",
                     .source = "FISTA's 1/k² rate needs η ≤ 1/L",
                     .choice = {{"step", Quantity::parse("1/L")}},
                     .choiceSource = "the textbook step",
                     .relative = "gd",
                     .departure = "adds momentum"},
          .makeEstimator = common::plain,
          .schedule = fista,
          .rule = R"(w_{t+1} = y_t - η∇f(y_t))"};
}

}  // namespace sarah
