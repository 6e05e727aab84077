#include "core/data/table_encoder.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_coding.h"
#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/data/missing_codes.h"
#include "core/support/plural.h"
#include "core/support/text.h"

namespace sarah {
namespace {

class Encoder {
 public:
  Encoder(const CodedTable& table, TablePlan& plan, const ImportChoices& choices)
      : table_(table),
        plan_(plan),
        choices_(choices),
        places_(table.width(), -1),
        missing_(table.width()),
        eraser_(table.width()) {
    const std::vector<Index> sources = sourceColumns(plan, table.names, table.header, table.name);
    label_ = sources[plan.label];
    for (Index planned = 0; planned < std::ssize(sources); ++planned) {
      const Index source = sources[planned];
      const ColumnPlan& column = plan.columns[planned];
      if (source >= 0 && !table.columns[source].codes)
        eraser_.setCodes(source, column.missingCodes);
      if (source < 0 || planned == plan.label) continue;
      if (column.role == ColumnRole::Number && !table.columns[source].codes) {
        places_[source] = width_;
      } else {
        spelt_.push_back({source, width_, &column});
      }
      inOrder_ = inOrder_ && spelt_.empty() && (features_.empty() || source > features_.back());
      features_.push_back(source);
      width_ += column.role == ColumnRole::Number ? 1 : std::ssize(column.categories);
    }
    if (features_.empty()) refuse("{}: no column is left to use as a feature.", table.name);
    if (width_ > limits::kFeatures) refuseAsTooLarge();
  }

  Index droppedRows() const { return unlabelled_ + incomplete_; }
  const std::vector<Index>& testRows() const { return testRows_; }

  /// Features that are sure to end up dense are built so, which takes a third less memory.
  void makeRoom(FeatureMatrix& features) const {
    const Index rows = table_.rows();
    const Index stored = table_.storedValues();
    const Index leastInFeatures = stored - rows * (table_.width() - width_);
    if (inOrder_ && 10 * leastInFeatures >= 9 * rows * width_) {
      features.startDense(rows, width_);
    } else {
      features.reserve(rows, stored);
    }
  }

  void addRow(const Row& stored, Dataset& data) {
    const Row row = eraser_.erased(stored);
    const double cell = valueAt(row, label_);
    const double label = labelOf(cell);
    if (std::isnan(label)) {
      ++unlabelled_;
      return;
    }
    if (inOrder_ && !std::isnan(row.squaredNorm())) {
      data.features.appendMoved(row, places_.data());
    } else if (!addEntries(row, data.features)) {
      ++incomplete_;
      return;
    }
    if (data.features.storedValues() > limits::kStoredValues) refuseAsTooLarge();
    data.features.widen(width_);
    data.features.endRow();
    if (plan_.testMark && hasMark(row, *plan_.testMark))
      testRows_.push_back(std::ssize(data.labels));
    data.labels.push_back(label);
  }

  void addNotes(std::vector<std::string>& notes) const {
    constexpr std::size_t kMostNamed = 8;
    if (table_.nanCells > 0)
      notes.push_back(fmt::format("NaN was taken as a missing value, in {}.",
                                  counted(table_.nanCells, "cell")));
    if (table_.errorCells > 0) {
      notes.push_back(fmt::format(
          "A spreadsheet's error, such as #DIV/0!, was taken as a missing value, in {}.",
          counted(table_.errorCells, "cell")));
    }
    eraser_.addNotes(notes);
    const char* filler = choices_.missing == MissingFeature::Zero ? "zero" : "the column's mean";
    std::vector<std::string> each;
    Index total = 0;
    for (const Index source : features_) {
      if (missing_[source] == 0) continue;
      total += missing_[source];
      each.push_back(fmt::format("Column {}: {} took {}.", inQuotes(table_.names[source]),
                                 counted(missing_[source], "missing value"), filler));
    }
    if (each.size() > kMostNamed)
      each = {fmt::format("In {} columns, {} missing values took {}.", each.size(), total, filler)};
    notes.insert(notes.end(), each.begin(), each.end());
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
  /// A feature that goes by its cell's text.
  struct SpeltFeature {
    Index source;
    Index place;
    const ColumnPlan* plan;
  };

  [[noreturn]] void refuseAsTooLarge() const {
    refuse("{}: the table is past the limit of {} features or {} non-zeros.", table_.name,
           limits::kFeatures, limits::kStoredValues);
  }

  bool hasMark(const Row& row, const TestMark& mark) const {
    const std::string text = table_.cellText(mark.column, valueAt(row, mark.column));
    const std::optional<double> number = parseNumber(text);
    return number ? number == parseNumber(mark.value) : lowerCase(text) == lowerCase(mark.value);
  }

  /// NaN if it is missing.
  double numberIn(const std::string& text, Index source, const ColumnPlan& column) const {
    const double number = cellNumber(text, '.').value_or(kNaN);
    if (std::isfinite(number))
      return std::ranges::count(column.missingCodes, number) > 0 ? kNaN : number;
    if (isMissingNumber(text) || column.lenient) return kNaN;
    refuse("{}: {} in column {} is not a number, unlike the rest of the column.", table_.name,
           inQuotes(text), inQuotes(table_.names[source]));
  }

  /// NaN for a row that has none.
  double labelOf(double cell) {
    ColumnPlan& column = plan_.columns[plan_.label];
    const bool numeric = column.role == ColumnRole::Number;
    if (numeric && !std::isnan(cell) && !table_.columns[label_].codes) return cell;
    const std::string text =
        std::isnan(cell) ? choices_.missingLabel : table_.cellText(label_, cell);
    if (numeric) return numberIn(text, label_, column);
    if (text.empty()) return kNaN;
    return static_cast<double>(
        column.categories.try_emplace(text, std::ssize(column.categories)).first->second);
  }

  void addGap(Index source, Index place, Index width) {
    gaps_.push_back(source);
    for (Index k = 0; k < width && choices_.missing == MissingFeature::Mean; ++k)
      entries_.emplace_back(place + k, kNaN);
  }

  /// Returns whether its category is one that the plan lacks.
  bool addSpelt(const SpeltFeature& feature, double cell) {
    const std::string text = table_.cellText(feature.source, cell);
    const ColumnPlan& column = *feature.plan;
    if (column.role == ColumnRole::Number) {
      const double number = numberIn(text, feature.source, column);
      if (std::isnan(number)) addGap(feature.source, feature.place, 1);
      if (!std::isnan(number)) entries_.emplace_back(feature.place, number);
      return false;
    }
    if (std::isnan(cell)) {
      addGap(feature.source, feature.place, std::ssize(column.categories));
      return false;
    }
    const auto known = column.categories.find(text);
    if (known != column.categories.end()) entries_.emplace_back(feature.place + known->second, 1);
    return known == column.categories.end();
  }

  /// Returns false, with nothing added, if the row is to be dropped.
  bool addEntries(const Row& row, FeatureMatrix& features) {
    entries_.clear();
    gaps_.clear();
    for (Index k = 0; k < row.size; ++k) {
      const Index place = places_[row.column(k)];
      if (place < 0) continue;
      if (std::isnan(row.values[k])) addGap(row.column(k), place, 1);
      if (!std::isnan(row.values[k])) entries_.emplace_back(place, row.values[k]);
    }
    Index unknown = 0;
    for (const SpeltFeature& feature : spelt_)
      unknown += addSpelt(feature, valueAt(row, feature.source)) ? 1 : 0;
    if (!gaps_.empty() && choices_.missing == MissingFeature::DropRow) return false;
    unknown_ += unknown;
    for (const Index source : gaps_) ++missing_[source];
    if (!inOrder_) std::ranges::sort(entries_, {}, &std::pair<Index, double>::first);
    entryPlaces_.clear();
    entryValues_.clear();
    for (const auto& [place, value] : entries_) {
      entryPlaces_.push_back(place);
      entryValues_.push_back(value);
    }
    features.appendMoved({entryValues_.data(), nullptr, std::ssize(entries_)}, entryPlaces_.data());
    return true;
  }

  const CodedTable& table_;
  TablePlan& plan_;
  const ImportChoices& choices_;
  /// For each of the table's columns, its place among the features if it is a plain number; else
  /// −1.
  std::vector<Index> places_;
  std::vector<SpeltFeature> spelt_;
  /// The table's columns that give features, in the plan's order.
  std::vector<Index> features_;
  /// All features are plain numbers, and stand in the table's own order.
  bool inOrder_ = true;
  Index width_ = 0;
  Index label_ = 0;
  std::vector<std::pair<Index, double>> entries_;
  std::vector<Index> entryPlaces_;
  std::vector<double> entryValues_;
  std::vector<Index> gaps_;
  std::vector<Index> missing_;
  CodeEraser eraser_;
  std::vector<Index> testRows_;
  Index unlabelled_ = 0;
  Index incomplete_ = 0;
  Index unknown_ = 0;
};

}  // namespace

Dataset encodeTable(CodedTable table, TablePlan& plan, const ImportChoices& choices,
                    ImportReport& report, std::vector<std::string>& notes, Monitor& monitor) {
  Encoder encoder(table, plan, choices);
  Dataset data;
  encoder.makeRoom(data.features);
  report.droppedPlaces.clear();
  Index place = 0;
  for (FeatureMatrix& block : table.blocks) {
    for (Index i = 0; i < block.rows(); ++i, ++place) {
      if (i % 256 == 0)
        monitor.report(static_cast<double>(data.labels.size()) / static_cast<double>(table.rows()));
      encoder.addRow(block.row(i), data);
      if (encoder.droppedRows() > std::ssize(report.droppedPlaces))
        report.droppedPlaces.push_back(place);
    }
    block = {};
  }
  encoder.addNotes(notes);
  report.droppedRows = encoder.droppedRows();
  report.testRows = encoder.testRows();
  if (data.labels.empty())
    refuse("{}: no row is left: each lacks its label or a feature.", table.name);
  return data;
}

Dataset encodeTable(const Table& table, TablePlan& plan, const ImportChoices& choices,
                    ImportReport& report, std::vector<std::string>& notes, Monitor& monitor) {
  Dataset data = encodeTable(codeCells(table, plan, choices, report, monitor), plan, choices,
                             report, notes, monitor);
  const auto lineOf = [&](Index place) { return table.grid.line(table.rows[place]); };
  for (PreviewLine& line : report.lines)
    line.dropped = std::ranges::binary_search(report.droppedPlaces, line.number, {}, lineOf);
  return data;
}

std::vector<std::string> classNames(const TablePlan& plan) {
  const auto& categories = plan.columns[plan.label].categories;
  std::vector<std::string> names(categories.size());
  for (const auto& [name, number] : categories) names[number] = name;
  return names;
}

}  // namespace sarah
