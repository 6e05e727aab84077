#include "core/methods/common.h"

namespace sarah {

MethodInfo sgdMethod() {
  return {.id = "sgd",
          .name = "SGD",
          .family = common::kStochastic,
          .summary = "One sample per step: cheap, but stalls at a noise floor",
          .citation = "Robbins and Monro 1951",
          .parameters = {common::step("0.05/L", 0.02), common::batch()},
          .pseudocode = {{"repeat:"},
                         {"  draw i", RunsOn::Sampled},
                         {"  v = ∇fᵢ(w)", RunsOn::Sampled},
                         {"  w ← w − ηv", RunsOn::Sampled}},
          .theory = common::componentTheory(),
          .makeEstimator = common::plain,
          .schedule = common::singleLoop};
}

}  // namespace sarah
