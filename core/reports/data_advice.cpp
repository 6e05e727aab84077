#include "core/reports/data_advice.h"

#include <nlohmann/json.hpp>

#include <map>
#include "core/support/json_node.h"
#include "core/support/plural.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string formText(const ImportReport& report) {
  const char* header = report.header ? "with a header" : "no header";
  if (report.format == DataFormat::Table) {
    return fmt::format("{} table, {} separated, decimal {}, {}", report.encoding, report.delimiter,
                       report.decimal, header);
  }
  if (report.format == DataFormat::Workbook)
    return fmt::format("Excel workbook, sheet {}, {}", inQuotes(report.sheet), header);
  static const std::map<DataFormat, std::string> names{{DataFormat::Libsvm, "LIBSVM"},
                                                       {DataFormat::Idx, "IDX"},
                                                       {DataFormat::Arff, "ARFF"},
                                                       {DataFormat::Npy, "NumPy array"},
                                                       {DataFormat::Npz, "NumPy arrays"}};
  return names.at(report.format);
}

std::vector<std::string> dataRemarks(const PreparedData& data) {
  std::vector<std::string> notes = data.notes;
  if (const auto classes = classesIn(data); classes.size() == 1) {
    notes.push_back(fmt::format(
        "The data has a single class: every label is {}. Classification needs at least two.",
        inQuotes(classes[0])));
  }
  return notes;
}

}  // namespace

std::string problemText(const ProblemSpec& problem, const PreparedData* data) {
  if (data == nullptr || !kindInfo(problem.kind).usesData) return "";
  std::vector<std::string> parts{"kind " + kindInfo(problem.kind).id};
  if (!data->labelColumn.empty()) parts.push_back("label " + inQuotes(data->labelColumn));
  const DataSpec& spec = problem.data;
  parts.push_back("scaling " + kScalingKeys[static_cast<std::size_t>(spec.scaling)]);
  if (spec.keepIndicators) parts.back() += " (indicator columns kept)";
  if (spec.intercept) parts.emplace_back("intercept");
  if (problem.kind == ProblemKind::Squares && problem.centreTargets)
    parts.emplace_back("centred targets");
  return joined(parts);
}

std::optional<ScalingAdvice> scalingAdvice(const ProblemSpec& problem, const PreparedData& data,
                                           const Constants& constants) {
  // A logistic row's smoothness is a quarter of its squared norm, and the others' about as much.
  const double smoothness =
      constants.smoothness.value_or(0) - problem.l2.tryResolve(constants).value_or(0);
  double perSquaredNorm = problem.kind == ProblemKind::Softmax ? 0.5 : 0.25;
  if (problem.kind == ProblemKind::Squares || problem.kind == ProblemKind::NnPca)
    perSquaredNorm = 2;
  if (problem.data.scaling != Scaling::None || smoothness < perSquaredNorm * kHugeSquaredNorm)
    return std::nullopt;
  // The window asks for this often, so it must not take a pass over the data.
  const FeatureMatrix& features = data.train.features;
  const bool sparse = 10 * features.storedValues() < features.rows() * features.columns();
  const Scaling fix = sparse ? Scaling::UnitRows : Scaling::Standardise;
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
            {"classes", classesIn(data)}};
  json["kind"] = kindInfo(suggestKind(data)).id;
  if (report.format == DataFormat::Table) {
    json["encoding"] = report.encoding;
    json["delimiter"] = report.delimiter;
    json["decimal"] = report.decimal;
  }
  if (!report.sheets.empty()) {
    json["sheets"] = report.sheets;
    json["sheet"] = report.sheet;
  }
  if (report.hasColumns()) {
    json["label"] = data.labelColumn;
    json["header"] = report.header;
    for (const ColumnReport& column : report.columns) {
      const std::string role =
          column.isLabel ? "label" : kColumnRoleKeys[static_cast<std::size_t>(column.role)];
      json["columns"].push_back({{"name", column.name}, {"role", role}});
    }
  }
  json["notes"] = dataRemarks(data);
  return formatJson(json);
}

std::string dataText(const PreparedData& data, const ImportReport& report) {
  const FeatureMatrix& features = data.train.features;
  std::vector<std::string> classes = classesIn(data);
  if (suggestKind(data) == ProblemKind::Squares) classes.clear();
  const std::size_t count = classes.size();
  classes.resize(std::min<std::size_t>(count, 10));
  for (std::string& name : classes) name = data.classNames.empty() ? name : inQuotes(name);
  const std::string labels =
      count == 0 ? "regression targets"
                 : fmt::format("classes {}{}", joined(classes), count > 10 ? ", …" : "");
  std::string text = fmt::format(
      "{}: {}, {}, {}; {}.\n", formText(report), counted(features.rows(), "row"),
      counted(features.columns(), "feature"), counted(features.nonzeros(), "non-zero"), labels);
  for (const std::string& note : dataRemarks(data)) text += note + "\n";
  return text;
}

}  // namespace sarah
