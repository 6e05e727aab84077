// v = ∇f(w), then w ← prox(w − ηv).
// In full: resources/methods/gd.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

Schedule gd(MethodContext& run) {
  const double step = run.settings.number("step");
  while (true) co_yield fullUpdate(step);
}

}  // namespace

MethodInfo gdMethod() {
  return {.id = "gd",
          .name = "GD",
          .family = common::kFullGradient,
          .summary = "Gradient descent: exact, at a whole pass per step",
          .citation = "Cauchy 1847",
          .parameters = {common::step("1/L", 0.5)},
          .theory = {.limit = "2/L",
                     .source = "Every step below 2/L lowers F",
                     .choice = {{"step", Quantity::parse("1/L")}},
                     .choiceSource = "the textbook step"},
          .makeEstimator = common::plain,
          .schedule = gd,
          .rule = R"(v_t = ∇f(w_t))"};
}

}  // namespace sarah
