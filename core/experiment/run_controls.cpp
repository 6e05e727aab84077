#include "core/experiment/control_groups.h"

namespace sarah {

std::vector<ControlInfo> runControls() {
  return {{.id = "seed",
           .name = "Seed",
           .help = "Decides which samples are drawn. All methods see the same ones",
           .value = valueAt(&Experiment::seed),
           .slider = {1, 101},
           .valid = {0, limits::kLargestSeed},
           .isLinear = true,
           .isArbitrary = true,
           .marks = countingTo(9),
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          {.id = "seeds",
           .name = "Number of seeds",
           .symbol = "Repeats",
           .noun = "number of seeds",
           .help = "Run this many seeds, and draw their mean or median with a band",
           .value = valueAt(&Experiment::studies, &Studies::seeds, &SeedStudy::count),
           .slider = {1, 1000},
           .valid = {1, limits::kSeeds},
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true,
           .companion = "seeds.centre"},
          {.id = "seeds.centre",
           .name = "Draw",
           .noun = "mean or median",
           .help = "The theorems speak of means; the median is the typical run",
           .value = choiceAt({"mean", "median"}, {"Mean", "Median"}, &Experiment::studies,
                             &Studies::seeds, &SeedStudy::median),
           .matters =
               [](const Experiment& experiment, const Constants& /*constants*/) {
                 return experiment.studies.seeds.count > 1;
               }},
          {.id = "passes",
           .name = "Passes",
           .help = "The budget, in effective passes: n gradients of components each",
           .value = valueAt(&Experiment::passes),
           .slider = {1, 1000},
           .valid = {1e-6, limits::kPasses},
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true,
           .isBudget = true}};
}

}  // namespace sarah
