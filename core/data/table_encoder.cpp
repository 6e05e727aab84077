#include "core/data/table_encoder.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string counted(Index count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Encoder {
 public:
  Encoder(const Table& table, TablePlan& plan, const ImportChoices& choices)
      : table_(table), plan_(plan), choices_(choices), missing_(plan.columns.size()) {
    std::vector<Index> numeric;
    for (Index planned = 0; planned < std::ssize(plan.columns); ++planned) {
      const ColumnRole role = plan.columns[planned].role;
      sources_.push_back(role == ColumnRole::Ignore ? -1 : sourceOf(planned));
      if (role == ColumnRole::Number) numeric.push_back(sources_.back());
      if (role != ColumnRole::Ignore && planned != plan.label) features_.push_back(planned);
    }
    if (features_.empty()) refuse("{}: no column is left to use as a feature.", table.name);
    decimalMark_ = findDecimalMark(table, numeric, choices);
  }

  char decimalMark() const { return decimalMark_; }
  Index droppedRows() const { return unlabelled_ + incomplete_; }

  void addRow(Index row, Dataset& data) {
    const std::optional<double> label = readLabel(row);
    if (!label) {
      ++unlabelled_;
      return;
    }
    const auto lacks = [&](Index planned) { return !isPresent(row, planned); };
    if (choices_.missing == MissingFeature::DropRow && std::ranges::any_of(features_, lacks)) {
      ++incomplete_;
      return;
    }
    Index at = 0;
    for (const Index planned : features_) at += appendFeature(row, planned, at, data.features);
    if (at > limits::kFeatures || data.features.storedValues() > limits::kStoredValues) {
      table_.fail(row, fmt::format("the table is past the limit of {} features or {} non-zeros.",
                                   limits::kFeatures, limits::kStoredValues));
    }
    data.features.widen(at);
    data.features.endRow();
    data.labels.push_back(*label);
  }

  void addNotes(std::vector<std::string>& notes) const {
    for (const Index planned : features_) {
      if (missing_[planned] == 0) continue;
      notes.push_back(
          fmt::format("Column {}: {} took {}.", inQuotes(plan_.names[planned]),
                      counted(missing_[planned], "missing value"),
                      choices_.missing == MissingFeature::Zero ? "zero" : "the column's mean"));
    }
    if (unlabelled_ > 0)
      notes.push_back(fmt::format("Dropped {} without a label.", counted(unlabelled_, "row")));
    if (incomplete_ > 0)
      notes.push_back(
          fmt::format("Dropped {} with a missing feature.", counted(incomplete_, "row")));
    if (unknown_ > 0) {
      notes.push_back(
          fmt::format("{} held a category that the training file lacks, and became zeros.",
                      counted(unknown_, "cell")));
    }
  }

 private:
  /// A test file's columns are matched by name, or without headers by position.
  Index sourceOf(Index planned) const {
    if (table_.names == plan_.names) return planned;
    if (!table_.header || !plan_.header) {
      if (table_.columns() == std::ssize(plan_.names)) return planned;
      refuse("{}: it has {} columns, but the training file has {}.", table_.name, table_.columns(),
             plan_.names.size());
    }
    const auto found = std::ranges::find(table_.names, plan_.names[planned]);
    if (found == table_.names.end()) {
      refuse("{}: it lacks the training file's column {}.", table_.name,
             inQuotes(plan_.names[planned]));
    }
    return found - table_.names.begin();
  }

  std::string_view cellOf(Index row, Index planned) const {
    return table_.grid.cell(row, sources_[planned]);
  }

  std::optional<double> readNumber(Index row, Index planned, std::string_view cell) const {
    if (isMissing(cell)) return std::nullopt;
    const std::optional<double> number = cellNumber(cell, decimalMark_);
    if (number && std::isfinite(*number)) return number;
    if (plan_.columns[planned].lenient) return std::nullopt;
    table_.fail(
        row,
        fmt::format(
            "{} in column {} is {}. Correct it, or set the column's role: as \"number\" it takes "
            "such cells as missing.",
            inQuotes(cell), inQuotes(plan_.names[planned]),
            number ? "NaN or infinite" : "not a number, unlike the rest of the column"));
  }

  bool isPresent(Index row, Index planned) const {
    const std::string_view cell = cellOf(row, planned);
    return plan_.columns[planned].role == ColumnRole::Number
               ? readNumber(row, planned, cell).has_value()
               : !isMissing(cell);
  }

  std::optional<double> readLabel(Index row) {
    const std::string_view cell =
        isPresent(row, plan_.label) ? cellOf(row, plan_.label) : choices_.missingLabel;
    ColumnPlan& column = plan_.columns[plan_.label];
    if (column.role == ColumnRole::Number) return readNumber(row, plan_.label, cell);
    if (cell.empty()) return std::nullopt;
    const auto known = column.categories.find(cell);
    if (known != column.categories.end()) return static_cast<double>(known->second);
    return static_cast<double>(
        column.categories.emplace(cell, std::ssize(column.categories)).first->second);
  }

  /// Returns how many features the column has.
  Index appendFeature(Index row, Index planned, Index at, FeatureMatrix& features) {
    const ColumnPlan& column = plan_.columns[planned];
    const std::string_view cell = cellOf(row, planned);
    const Index width = column.role == ColumnRole::Number ? 1 : std::ssize(column.categories);
    if (column.role == ColumnRole::Number) {
      if (const std::optional<double> number = readNumber(row, planned, cell)) {
        features.append(at, *number);
        return width;
      }
    } else if (!isMissing(cell)) {
      const auto known = column.categories.find(cell);
      if (known == column.categories.end()) ++unknown_;
      if (known != column.categories.end()) features.append(at + known->second, 1);
      return width;
    }
    ++missing_[planned];
    for (Index k = 0; k < width && choices_.missing == MissingFeature::Mean; ++k)
      features.append(at + k, kNaN);
    return width;
  }

  const Table& table_;
  TablePlan& plan_;
  const ImportChoices& choices_;
  /// For each planned column, the table's column that holds it.
  std::vector<Index> sources_;
  std::vector<Index> features_;
  std::vector<Index> missing_;
  char decimalMark_ = '.';
  Index unlabelled_ = 0;
  Index incomplete_ = 0;
  Index unknown_ = 0;
};

}  // namespace

Dataset encodeTable(const Table& table, TablePlan& plan, const ImportChoices& choices,
                    ImportReport& report, std::vector<std::string>& notes, Monitor& monitor) {
  Encoder encoder(table, plan, choices);
  report.decimal = encoder.decimalMark() == ',' ? "comma" : "point";
  Dataset data;
  for (const Index row : table.rows) {
    if (row % 256 == 0)
      monitor.report(static_cast<double>(row) / static_cast<double>(table.grid.rows()));
    encoder.addRow(row, data);
  }
  encoder.addNotes(notes);
  report.droppedRows = encoder.droppedRows();
  if (data.labels.empty())
    refuse("{}: no row is left: each lacks its label or a feature.", table.name);
  return data;
}

std::vector<std::string> classNames(const TablePlan& plan) {
  const auto& categories = plan.columns[plan.label].categories;
  std::vector<std::string> names(categories.size());
  for (const auto& [name, number] : categories) names[number] = name;
  return names;
}

}  // namespace sarah
