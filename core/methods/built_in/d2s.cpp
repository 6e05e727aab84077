// SARAH that draws i with a chance pᵢ in proportion to the smoothness of ℓᵢ, and divides the change
// in ∇ℓᵢ by npᵢ.
// In full: resources/methods/d2s.lua

#include "core/methods/common.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> weighted(EstimatorOptions& options, const Settings& /*settings*/) {
  options.importance = true;
  return makeRecursiveEstimator(options);
}

}  // namespace

MethodInfo d2sMethod() {
  return {
      .id = "d2s",
      .name = "D2S",
      .family = common::kRecursive,
      .summary = "SARAH that draws steep rows more often, for a larger step",
      .citation = common::kLooplessPaper,
      .parameters = {common::step("0.5/Lmean", 0.01), common::inner(), common::restart()},
      .theory = {.limit = "1/Lmean",
                 .source = "SARAH's limit, with the mean smoothness in place of the largest",
                 .relative = "sarah",
                 .departure = "does not draw its samples uniformly"},
      .parts = common::recursiveParts(),
      .makeEstimator = weighted,
      .schedule = common::outerLoops,
      .rule =
          R"(v_t = \frac{1}{n p_i}(∇\loss_i(w_t) - ∇\loss_i(w_{t-1})) \ridge{(w_t - w_{t-1})} + v_{t-1})"};
}

}  // namespace sarah
