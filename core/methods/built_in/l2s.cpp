// The first update is full, and each later one with the chance 1/m. The others are SARAH's. L2S-SC
// goes back to w_prev before a full one.
// In full: resources/methods/l2s.lua and l2s-sc.lua

#include "core/methods/common.h"

namespace sarah {
namespace {

Schedule loopless(MethodContext& run, bool stepsBack) {
  const double step = run.settings.number("step");
  const double chance = 1 / static_cast<double>(run.settings.count("inner"));
  co_yield fullUpdate(step);
  while (true) {
    for (Schedule tails = common::whileTails(run, step, chance); tails.next();)
      co_yield tails.action();
    if (stepsBack) run.estimator.moveTo(run.estimator.previousIterate());
    co_yield fullUpdate(step);
  }
}

}  // namespace

MethodInfo l2sMethod() {
  ParameterInfo inner = common::inner();
  inner.help = "The mean number of updates per full gradient";
  return {.id = "l2s",
          .name = "L2S",
          .family = common::kRecursive,
          .summary = "Loopless SARAH: a coin toss decides on each full gradient",
          .citation = common::kLooplessPaper,
          .parameters = {common::step("0.5/L", 0.01), inner, common::batch()},
          .theory = {.limit = "1/L",
                     .source = "SARAH's limit, as L2S shares its estimator",
                     .relative = "sarah",
                     .departure = "ends its loops at random"},
          .parts = common::recursiveParts(),
          .makeEstimator = common::recursive,
          .schedule = [](MethodContext& run) { return loopless(run, false); },
          .rule = common::kRecursiveRule};
}

MethodInfo l2sScMethod() {
  MethodInfo method = l2sMethod();
  method.id = "l2s-sc";
  method.name = "L2S-SC";
  method.summary = "L2S that steps back before each full gradient, for strongly convex F";
  method.schedule = [](MethodContext& run) { return loopless(run, true); };
  return method;
}

}  // namespace sarah
