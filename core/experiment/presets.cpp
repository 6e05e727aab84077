#include "core/experiment/presets.h"

#include "core/data/catalogue.h"
#include "core/data/load.h"
#include "core/methods/run.h"
#include "core/problems/formula_presets.h"
#include "core/problems/make_problem.h"

namespace sarah {
namespace {

bool hasDigits(const DataSpec& data) {
  return data.source == "digits" || data.source.starts_with("mnist");
}

/// For the named data sets, whose labels are known without loading them.
void choosePositive(ProblemSpec& problem) {
  if (!kindInfo(problem.kind).takesPositive) {
    problem.positive.clear();
    return;
  }
  if (hasDigits(problem.data)) problem.positive = {"5", "6", "7", "8", "9"};
  // The papers fit ±1. Least squares would otherwise take labels such as 1 and 2 as they are.
  const NamedData* named = findNamedData(problem.data.source);
  if (problem.kind == ProblemKind::Squares && problem.positive.empty() && named != nullptr &&
      !named->positive.empty())
    problem.positive = {named->positive};
}

}  // namespace

void switchData(Experiment& experiment, const std::string& name) {
  ProblemSpec& problem = experiment.problem;
  problem.data = {.source = name, .testFraction = problem.data.testFraction};
  problem.positive.clear();
  problem.centreTargets = false;
  if (name.starts_with("mnist")) problem.data.scaling = Scaling::MaxAbs;
  if (name.empty()) problem.data.generator = GeneratorSpec();
  if (name == "breast-cancer" || name == "digits") problem.data.scaling = Scaling::Range;
  choosePositive(problem);
  experiment.start.clear();
  experiment.pins.clear();
}

void useFormulaPreset(Experiment& experiment, std::size_t index) {
  const FormulaPreset& preset = formulaPresets().at(index);
  experiment.problem = {
      .kind = ProblemKind::Formula, .formulas = preset.components, .region = preset.region};
  experiment.start = {preset.start.x, preset.start.y};
  experiment.passes = preset.passes;
}

void switchKind(Experiment& experiment, ProblemKind kind) {
  ProblemSpec& problem = experiment.problem;
  const ProblemKind before = std::exchange(problem.kind, kind);
  if (before == kind) return;
  experiment.pins.clear();
  if (kind == ProblemKind::Formula) {
    useFormulaPreset(experiment, 0);
  } else if (kind == ProblemKind::Quadratics) {
    const Experiment opening = openingExperiment();
    problem = opening.problem;
    experiment.start = opening.start;
    experiment.passes = opening.passes;
  } else {
    if (!kindInfo(before).usesData) {
      switchData(experiment, kind == ProblemKind::Network || kind == ProblemKind::Softmax
                                 ? "digits"
                                 : "breast-cancer");
      experiment.passes = 60;
    }
    problem.centreTargets = false;
    choosePositive(problem);
    problem.components.clear();
    problem.disagreement = 1;
    problem.formulas.clear();
    experiment.start.clear();
    problem.l2 = kindInfo(kind).isConvexModel ? Quantity::parse("1/n") : Quantity();
  }
  // Steps and loop lengths belong to the old problem, and L or κ may not exist in the new one.
  for (MethodEntry& entry : experiment.methods) {
    for (const char* key : {"step", "inner", "damping", "stabiliser"})
      entry.spec.parameters.erase(key);
    if (before == ProblemKind::Network) entry.spec.parameters.erase("batch");
  }
}

std::shared_ptr<const PreparedData> loadAndCheck(const Experiment& experiment, Monitor& monitor) {
  std::shared_ptr<const PreparedData> data;
  if (kindInfo(experiment.problem.kind).usesData) {
    data = std::make_shared<const PreparedData>(loadData(experiment.problem.data, monitor));
  }
  const std::shared_ptr<const Problem> problem = makeProblem(experiment.problem, data, monitor);
  const Vector start = resolveStart(*problem, experiment.start, experiment.seed);
  const std::vector<std::string> names = legendNames(experiment);
  for (std::size_t k = 0; k < names.size(); ++k) {
    try {
      const Run trial(*problem, experiment.methods[k].spec, start, experiment.seed);
    } catch (const InputError& error) {
      refuse("{} (methods[{}]) cannot run: {}", names[k], k, error.what());
    }
  }
  return data;
}

}  // namespace sarah
