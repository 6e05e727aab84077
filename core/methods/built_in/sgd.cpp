// v = ∇fᵢ(w) for a drawn i, then w ← prox(w − ηv).
// In full: resources/methods/sgd.lua

#include "core/methods/common.h"

namespace sarah {

MethodInfo sgdMethod() {
  return {.id = "sgd",
          .name = "SGD",
          .family = common::kStochastic,
          .summary = "One sample per step: cheap, but stalls at a noise floor",
          .citation = "Robbins and Monro 1951",
          .parameters = {common::step("0.05/L", 0.02), common::batch()},
          .theory = common::componentTheory(),
          .makeEstimator = common::plain,
          .schedule = common::singleLoop,
          .rule = R"(v_t = ∇f_\draw(w_t))"};
}

}  // namespace sarah
