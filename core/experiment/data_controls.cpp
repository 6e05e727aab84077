#include "core/data/limits.h"
#include "core/experiment/control_groups.h"

namespace sarah {
namespace {

bool usesData(const Experiment& experiment) {
  return kindInfo(experiment.problem.kind).usesData;
}

template <class Type>
ControlValue inData(Type DataSpec::*member) {
  return valueAt(&Experiment::problem, &ProblemSpec::data, member);
}

template <class Type>
ControlValue inGenerator(Type GeneratorSpec::*member) {
  return valueAt(&Experiment::problem, &ProblemSpec::data, &DataSpec::generator, member);
}

void forgetStart(Experiment& experiment) {
  experiment.start.clear();
}

void fitNonzeros(Experiment& experiment) {
  GeneratorSpec& spec = experiment.problem.data.generator.value();
  spec.nonzeros = std::min(spec.nonzeros, spec.features);
}

/// Those that shape the rows, which a lesson may vary.
std::vector<ControlInfo> rowShapeControls() {
  std::vector<ControlInfo> controls{
      {.id = "generate.conditioning",
       .name = "Conditioning",
       .symbol = "Condition",
       .help = "The first feature's variance over the last one's",
       .value = inGenerator(&GeneratorSpec::conditioning),
       .slider = {1, 1e4},
       .valid = {1, 1e12},
       .marks = powersOfTen()},
      {.id = "generate.noise",
       .name = "Label noise",
       .symbol = "Noise",
       .help = "The share of flipped labels, or the noise on regression targets",
       .value = inGenerator(&GeneratorSpec::noise),
       .slider = {0, 0.5},
       .valid = {0, 1},
       .isLinear = true,
       .marks = {0, 0.05, 0.1, 0.2, 0.3, 0.5}},
      {.id = "generate.spread",
       .name = "Spread of the rows",
       .symbol = "Spread",
       .help = "The largest row's scale over the smallest",
       .value = inGenerator(&GeneratorSpec::spread),
       .slider = {1, 100},
       .valid = {1, 1e6}}};
  for (ControlInfo& control : controls) {
    control.inLessons = always;
    control.inHandouts = true;
    control.inSettings = true;
  }
  return controls;
}

}  // namespace

std::vector<ControlInfo> dataControls() {
  return {{.id = "scale",
           .name = "Scaling",
           .help = "How features are scaled. It is fitted on the training rows only",
           .value = choiceAt(
               kScalingKeys,
               {"None", "Unit rows", "Each to [−1, 1]", "Standardised", "Each over its maximum"},
               &Experiment::problem, &ProblemSpec::data, &DataSpec::scaling),
           .exists = usesData},
          {.id = "keep_indicators",
           .name = "Keep indicators",
           .help = "Leave columns of zeros and ones unscaled",
           .value = inData(&DataSpec::keepIndicators),
           .exists = usesData,
           .matters =
               [](const Experiment& experiment, const Constants& /*constants*/) {
                 return centresColumns(experiment.problem.data.scaling);
               }},
          {.id = "intercept",
           .name = "Intercept",
           .help = "Add a feature that is always 1. Its weight is penalised like any other, as in "
                   "liblinear",
           .value = followedBy(inData(&DataSpec::intercept), forgetStart),
           .exists = usesData},
          {.id = "test_fraction",
           .name = "Hold out",
           .help = "The share of rows kept back for the test error",
           .value = inData(&DataSpec::testFraction),
           .slider = {0, 0.5},
           .valid = {0, 0.95},
           .isLinear = true,
           .exists = [](const Experiment& experiment) {
             return usesData(experiment) && experiment.problem.data.testSource.empty();
           }}};
}

std::vector<ControlInfo> generatorControls() {
  std::vector<ControlInfo> controls{
      {.id = "generate.n",
       .name = "Rows",
       .help = "n, the number of rows",
       .value = inGenerator(&GeneratorSpec::rows),
       .slider = {10, 1e5},
       .valid = {2, limits::kRows}},
      {.id = "generate.d",
       .name = "Features",
       .help = "d, the number of features. With 2, the paths are drawn",
       .value =
           followedBy(followedBy(inGenerator(&GeneratorSpec::features), fitNonzeros), forgetStart),
       .slider = {2, 1000},
       .valid = {1, limits::kFeatures}},
      {.id = "generate.nonzeros",
       .name = "Per row",
       .help = "Non-zeros in each row; 0 gives dense rows",
       .value = followedBy(inGenerator(&GeneratorSpec::nonzeros), fitNonzeros),
       .slider = {0, 100},
       .valid = {0, limits::kFeatures},
       .isLinear = true}};
  std::ranges::move(rowShapeControls(), std::back_inserter(controls));
  controls.push_back({.id = "generate.classes",
                      .name = "Classes",
                      .help = "The number of classes; 0 gives regression targets",
                      .value = inGenerator(&GeneratorSpec::classes),
                      .slider = {0, 10},
                      .valid = {0, limits::kClasses},
                      .isLinear = true});
  controls.push_back({.id = "generate.seed",
                      .name = "Data seed",
                      .help = "Decides the generated rows",
                      .value = inGenerator(&GeneratorSpec::seed),
                      .slider = {1, 101},
                      .valid = {0, limits::kLargestSeed},
                      .isLinear = true,
                      .isArbitrary = true});
  for (ControlInfo& control : controls) {
    control.exists = [](const Experiment& experiment) {
      return usesData(experiment) && experiment.problem.data.generator;
    };
  }
  return controls;
}

}  // namespace sarah
