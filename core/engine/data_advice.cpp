#include "core/engine/data_advice.h"

#include <nlohmann/json.hpp>

#include "core/data/limits.h"
#include "core/engine/json_node.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Rows of features that are each about 1 in size stay far below this.
constexpr double kHugeSquaredNorm = 2000;
constexpr Index kMostSuggestedClasses = 30;

double largestSquaredNorm(const FeatureMatrix& features) {
  double largest = 0;
  for (Index i = 0; i < features.rows(); ++i)
    largest = std::max(largest, features.row(i).squaredNorm());
  return largest;
}

Scaling suitableScaling(const FeatureMatrix& features) {
  const bool sparse = 10 * features.storedValues() < features.rows() * features.columns();
  return sparse ? Scaling::UnitRows : Scaling::Standardise;
}

/// The labels, if they look like classes rather than measurements.
std::vector<std::string> classesOf(const PreparedData& data) {
  const std::vector<double> labels = distinctLabels(data.train.labels);
  const bool whole =
      std::ranges::all_of(labels, [](double label) { return label == std::round(label); });
  if (data.classNames.empty() && labels.size() > 2 &&
      (!whole || std::ssize(labels) > kMostSuggestedClasses))
    return {};
  std::vector<std::string> names;
  names.reserve(labels.size());
  for (const double label : labels) names.push_back(labelName(label, data.classNames));
  return names;
}

ProblemKind suggestKind(const PreparedData& data, const ImportReport& report) {
  const std::size_t classes = classesOf(data).size();
  if (classes == 0) return ProblemKind::Squares;
  if (classes <= 2 || data.train.features.columns() > 2000) return ProblemKind::Logistic;
  // In a table, whole numbers are more often a score than a class, unless the header says so.
  const auto label = std::ranges::find(report.columns, true, &ColumnReport::isLabel);
  const bool named = label == report.columns.end() || lowerCase(label->name) == "class" ||
                     lowerCase(label->name) == "label";
  return named || !data.classNames.empty() ? ProblemKind::Network : ProblemKind::Squares;
}

std::vector<std::string> remarks(const PreparedData& data) {
  std::vector<std::string> notes = data.notes;
  if (const auto classes = classesOf(data); classes.size() == 1) {
    notes.push_back(fmt::format(
        "The data has a single class: every label is {}. Classification needs at least two.",
        inQuotes(classes[0])));
  }
  return notes;
}

}  // namespace

std::vector<std::string> suggestPositive(const PreparedData& data) {
  const std::vector<std::string> classes = classesOf(data);
  if (classes.size() <= 2) return {};
  return {classes.begin() + (std::ssize(classes) + 1) / 2, classes.end()};
}

Experiment suggestExperiment(const DataSpec& spec, const PreparedData& data,
                             const ImportReport& report) {
  const FeatureMatrix& features = data.train.features;
  Experiment experiment{
      .problem = {.kind = suggestKind(data, report), .data = spec, .l2 = Quantity::parse("1/n")}};
  ProblemSpec& problem = experiment.problem;
  if (report.format == DataFormat::Table || largestSquaredNorm(features) > kHugeSquaredNorm) {
    problem.data.scaling =
        report.format == DataFormat::Idx ? Scaling::Range : suitableScaling(features);
  }
  const bool network = problem.kind == ProblemKind::Network;
  problem.data.intercept = report.format == DataFormat::Table && !network;
  if (problem.kind == ProblemKind::Logistic) problem.positive = suggestPositive(data);
  if (network && features.rows() >= 100) {
    problem.data.testFraction = 0.2;
    experiment.view.plots = {Measure::Objective, Measure::TestError};
  }
  experiment.passes = network ? 30 : 60;
  for (const char* id : {"svrg", "sarah", "sgd+"}) {
    MethodSpec method{id, {}};
    if (network) {
      method.parameters = {{"step", Quantity(method.id == "sgd+" ? 0.5 : 0.05)},
                           {"batch", Quantity(16)}};
      if (method.id != "sgd+") method.parameters["inner"] = Quantity::parse("0.04n");
    }
    addMethod(experiment, method);
  }
  return experiment;
}

std::optional<ScalingAdvice> scalingAdvice(const ProblemSpec& problem, const PreparedData& data,
                                           const Constants& constants) {
  // A logistic row's smoothness is a quarter of its squared norm, and the others' about as much.
  const double smoothness =
      constants.smoothness.value_or(0) - problem.l2.tryResolve(constants).value_or(0);
  const double perSquaredNorm =
      problem.kind == ProblemKind::Squares || problem.kind == ProblemKind::NnPca ? 2 : 0.25;
  if (problem.data.scaling != Scaling::None || smoothness < perSquaredNorm * kHugeSquaredNorm)
    return std::nullopt;
  const Scaling fix = suitableScaling(data.train.features);
  const auto kappa = constants.kappa();
  return ScalingAdvice{fmt::format("The features are badly scaled: {} = {:.2g}, so every method "
                                   "crawls. Scaling them ({}) fixes that.",
                                   kappa ? "κ" : "L", kappa.value_or(smoothness),
                                   kScalingKeys[static_cast<std::size_t>(fix)]),
                       fix};
}

std::string dataJson(const PreparedData& data, const ImportReport& report) {
  const FeatureMatrix& features = data.train.features;
  Json json{{"rows", features.rows()},
            {"features", features.columns()},
            {"nonzeros", features.nonzeros()},
            {"value_sum", features.valueSum()},
            {"dropped_rows", report.droppedRows},
            {"format", kDataFormatKeys[static_cast<std::size_t>(report.format)]},
            {"classes", classesOf(data)}};
  if (report.format == DataFormat::Table) {
    json["encoding"] = report.encoding;
    json["delimiter"] = report.delimiter;
    json["decimal"] = report.decimal;
    json["header"] = report.header;
    for (const ColumnReport& column : report.columns) {
      const std::string role =
          column.isLabel ? "label" : kColumnRoleKeys[static_cast<std::size_t>(column.role)];
      json["columns"].push_back({{"name", column.name}, {"role", role}});
    }
  }
  json["notes"] = remarks(data);
  return formatJson(json);
}

std::string dataText(const PreparedData& data, const ImportReport& report) {
  const FeatureMatrix& features = data.train.features;
  std::string form = report.format == DataFormat::Idx ? "IDX" : "LIBSVM";
  if (report.format == DataFormat::Table) {
    form = fmt::format("{} table, {} separated, decimal {}, {} header", report.encoding,
                       report.delimiter, report.decimal, report.header ? "with a" : "no");
  }
  std::vector<std::string> classes = classesOf(data);
  const std::size_t count = classes.size();
  classes.resize(std::min<std::size_t>(count, 10));
  for (std::string& name : classes) name = data.classNames.empty() ? name : inQuotes(name);
  const std::string labels =
      count == 0 ? "regression targets"
                 : fmt::format("classes {}{}", joined(classes), count > 10 ? ", …" : "");
  std::string text = fmt::format("{}: {} rows, {} features, {} non-zeros; {}.\n", form,
                                 features.rows(), features.columns(), features.nonzeros(), labels);
  for (const std::string& note : remarks(data)) text += note + "\n";
  return text;
}

}  // namespace sarah
