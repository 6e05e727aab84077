#include "core/experiment/suggestion.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/search/quick_tuning.h"
#include "core/data/column_names.h"
#include "core/data/column_scaling.h"
#include "core/data/label_order.h"
#include "core/data/limits.h"

namespace sarah {
namespace {

constexpr Index kMostUnnamedClasses = 30;

/// A LIBSVM file has usually been scaled by its author.
bool isScaledAlready(const FeatureMatrix& features) {
  double largest = 0;
  for (Index i = 0; i < features.rows(); ++i)
    largest = std::max(largest, features.row(i).squaredNorm());
  return largest <= kHugeSquaredNorm && (largest >= 1e-2 || features.nonzeros() == 0);
}

/// `labels` are the distinct ones, and are whole.
bool holdsManyCounts(const PreparedData& data, const std::vector<double>& labels) {
  constexpr std::size_t kFewValues = 10;
  const auto counts = [](const std::string& word) {
    return isAmong(word, " count counts n num total age years days hours score points ");
  };
  return labels.size() > kFewValues && (std::ranges::any_of(wordsOf(data.labelColumn), counts) ||
                                        labelsAreOrdered(data.train, labels));
}

void suggestPreparation(ProblemSpec& problem, const PreparedData& data,
                        const ImportReport& report) {
  DataSpec& spec = problem.data;
  spec.keepIndicators = centresColumns(spec.scaling);
  const bool regresses = problem.kind == ProblemKind::Squares;
  // A network has biases of its own, and to NN-PCA a constant would be one more direction.
  spec.intercept = (report.hasColumns() || spec.keepIndicators || regresses) &&
                   problem.kind != ProblemKind::Network && problem.kind != ProblemKind::NnPca;
  if (!kindInfo(problem.kind).takesPositive) return;
  const std::vector<std::string> classes = classesIn(data);
  if (!regresses || !data.classNames.empty()) problem.positive = suggestPositive(data);
  if (regresses && classes.size() == 2) problem.positive = {classes[1]};
  // The ridge term shrinks the intercept too, so it must not have to carry the targets' mean.
  problem.centreTargets = regresses && problem.positive.empty();
}

void addMethods(Experiment& experiment) {
  for (const char* id : {"svrg", "sarah", "sgd+", "sarah+"}) {
    MethodSpec method{id, {}};
    if (experiment.problem.kind == ProblemKind::Network) {
      method.parameters = {{"step", Quantity(method.id == "sgd+" ? 0.2 : 0.03)},
                           {"batch", Quantity(16)}};
      if (method.id != "sgd+") method.parameters["inner"] = Quantity::parse("0.04n");
    }
    addMethod(experiment, method);
  }
}

DataSpec scaledSpec(DataSpec spec, const PreparedData& data, const ImportReport& report) {
  const FeatureMatrix& features = data.train.features;
  if (report.hasColumns() || !isScaledAlready(features)) spec.scaling = suitableScaling(features);
  return spec;
}

Experiment experimentOn(const DataSpec& spec, const PreparedData& data, const ImportReport& report,
                        ProblemKind kind) {
  constexpr Index kRowsToSpare = 1000;
  Experiment experiment{.problem = {.kind = kind, .data = spec}};
  ProblemSpec& problem = experiment.problem;
  const bool network = kind == ProblemKind::Network;
  if (kindInfo(kind).isConvexModel || network) problem.l2 = Quantity::parse("1/n");
  suggestPreparation(problem, data, report);
  const Index rows = data.train.features.rows();
  const bool hasSplit = !spec.import.testRows.empty();
  const bool holdsOut =
      (network && rows >= 100) || (kind == ProblemKind::Softmax && rows >= kRowsToSpare);
  if (holdsOut && !hasSplit) problem.data.testFraction = 0.2;
  if (holdsOut || (hasSplit && kind != ProblemKind::NnPca))
    experiment.view.plots = {network ? Measure::Objective : Measure::Residual, Measure::TestError};
  // Fewer on large data, so that its picture is soon complete.
  const Index classes = kind == ProblemKind::Softmax ? std::ssize(classesIn(data)) : 1;
  experiment.passes =
      network || classes * data.train.features.storedValues() > 5'000'000 ? 30 : 100;
  addMethods(experiment);
  experiment.view.usesTex = true;
  return experiment;
}

}  // namespace

std::vector<std::string> classesIn(const PreparedData& data) {
  const std::vector<double> labels = distinctLabels(data.train.labels);
  const bool whole =
      std::ranges::all_of(labels, [](double label) { return label == std::round(label); });
  // Many codes must run without a gap, and be called labels or come from a format that has them.
  const Index count = std::ssize(labels);
  const NameSense sense = readName(data.labelColumn).sense;
  const bool manyCodes =
      count <= limits::kClasses && 5 * count <= std::ssize(data.train.labels) && count > 0 &&
      labels.back() - labels.front() + 1 == static_cast<double>(count) && labels.front() <= 1 &&
      (data.labelColumn.empty() || sense == NameSense::Class || sense == NameSense::Target);
  if (data.classNames.empty() && count > 2 &&
      (!whole || (count > kMostUnnamedClasses && !manyCodes)))
    return {};
  std::vector<std::string> names;
  names.reserve(labels.size());
  for (const double label : labels) names.push_back(labelName(label, data.classNames));
  return names;
}

std::vector<std::string> suggestPositive(const PreparedData& data) {
  const std::vector<std::string> classes = classesIn(data);
  if (classes.size() <= 2) return {};
  return {classes.begin() + (std::ssize(classes) + 1) / 2, classes.end()};
}

ProblemKind suggestKind(const PreparedData& data) {
  const Index classes = std::ssize(classesIn(data));
  if (classes == 0) return ProblemKind::Squares;
  if (classes <= 2) return ProblemKind::Logistic;
  if (data.classNames.empty()) {
    const NameReading name = readName(data.labelColumn);
    const std::vector<double> labels = distinctLabels(data.train.labels);
    // Codes recur, and are small or follow on from each other. Counts and years do not.
    const bool recur = data.labelColumn.empty() || 2 * classes <= std::ssize(data.train.labels);
    const bool compact =
        labels.back() - labels.front() < 3 * static_cast<double>(classes) && labels.front() <= 10;
    const bool called =
        name.exact && (name.sense == NameSense::Class || wordsOf(data.labelColumn)[0] == "label");
    const bool fewAndFrequent = classes <= 10 && 10 * classes <= std::ssize(data.train.labels);
    if (!called && (name.sense == NameSense::Amount || !((recur && compact) || fewAndFrequent)))
      return ProblemKind::Squares;
    if (!called && holdsManyCounts(data, labels)) return ProblemKind::Squares;
  }
  return classes * (data.train.features.columns() + 1) <= limits::kFeatures ? ProblemKind::Softmax
                                                                            : ProblemKind::Logistic;
}

Scaling suitableScaling(const FeatureMatrix& features) {
  const ColumnStatistics columns(features);
  const Index numeric = std::ranges::count(columns.indicator, false);
  if (numeric == 0) return Scaling::None;
  Index nonzeros = 0;
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    for (Index k = 0; k < row.size; ++k)
      nonzeros += row.values[k] != 0 && !columns.indicator[row.column(k)] ? 1 : 0;
  }
  const double filled =
      static_cast<double>(nonzeros) / static_cast<double>(features.rows() * numeric);
  // Word counts: a document's length says little about its class.
  if (numeric > 1000 && filled < 0.05) return Scaling::UnitRows;
  // Pixels and counts: zero means absent. Centring would make every row long and nearly the same.
  if (numeric >= 20 && filled < 0.6) return Scaling::MaxAbs;
  // Standardising suits the ridge term best. But a rare large value then makes one row very long,
  // and the longest row limits the step of every method.
  constexpr double kMostUneven = 8;
  const Vector norms =
      ColumnMap(features, columns, Scaling::Standardise, true).squaredNorms(features);
  return norms.maxCoeff() <= kMostUneven * (norms.mean() + 1) ? Scaling::Standardise
                                                              : Scaling::Range;
}

Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report, ProblemKind kind) {
  return experimentOn(scaledSpec(spec, data, report), data, report, kind);
}

std::map<ProblemKind, Experiment> suggestEveryKind(const DataSpec& spec, const PreparedData& data,
                                                   const ImportReport& report) {
  const DataSpec scaled = scaledSpec(spec, data, report);
  std::map<ProblemKind, Experiment> all;
  for (const ProblemKindInfo& info : problemKinds()) {
    if (info.usesData) all[info.kind] = experimentOn(scaled, data, report, info.kind);
  }
  return all;
}

Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report) {
  return suggestExperiment(spec, data, report, suggestKind(data));
}

ProblemKind kindToKeep(ProblemKind present, const PreparedData& data) {
  const ProblemKind suggested = suggestKind(data);
  const bool needsClasses = present != ProblemKind::Squares && present != ProblemKind::NnPca;
  const bool fits =
      kindInfo(present).usesData && (!needsClasses || suggested != ProblemKind::Squares);
  return fits ? present : suggested;
}

void replaceData(Experiment& experiment, const ProblemSpec& suggested) {
  const ProblemSpec old = std::exchange(experiment.problem, suggested);
  if (old.kind == suggested.kind) {
    experiment.problem.l2 = old.l2;
    experiment.problem.l1 = old.l1;
    experiment.problem.hidden = old.hidden;
    if (old.data.testFraction > 0 && suggested.data.import.testRows.empty())
      experiment.problem.data.testFraction = old.data.testFraction;
  }
  experiment.start.clear();
  experiment.pins.clear();
  experiment.view.coordinates.clear();
}

void adoptSuggestion(Experiment& experiment, const Experiment& suggested) {
  while (!experiment.methods.empty()) removeMethod(experiment, experiment.methods.size() - 1);
  experiment.problem = suggested.problem;
  experiment.methods = suggested.methods;
  experiment.passes = suggested.passes;
  experiment.view.plots = suggested.view.plots;
  experiment.start.clear();
  experiment.pins.clear();
}

Experiment tuneSuggestion(Experiment experiment, const Problem& problem, Monitor& monitor) {
  std::vector<Trial> trials;
  trials.reserve(experiment.methods.size());
  for (std::size_t k = 0; k < experiment.methods.size(); ++k)
    trials.push_back(trialOf(experiment, k));
  const std::vector<MethodSpec> tuned = tuneQuickly(problem, trials, monitor);
  for (std::size_t k = 0; k < tuned.size(); ++k) experiment.methods[k].spec = tuned[k];
  return experiment;
}

std::string tuningNote() {
  return fmt::format(
      "The steps and loop lengths were tuned by a quick search: at least {} tries for each method, "
      "on this one seed.",
      kQuickCandidates);
}

}  // namespace sarah
