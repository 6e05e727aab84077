#include "core/data/cell_coding.h"

#include <cmath>

#include "core/data/cell_value.h"
#include "core/support/text.h"

namespace sarah {
namespace {

class CellCoder {
 public:
  CellCoder(const Table& table, const TablePlan& plan, const ImportChoices& choices,
            std::vector<ImportOffer>& offers)
      : table_(table),
        choices_(choices),
        offers_(offers),
        coded_(table.name, table.names, table.header),
        plans_(table.columns()) {
    const std::vector<Index> sources = sourceColumns(plan, table.names, table.header, table.name);
    std::vector<Index> numeric;
    for (Index planned = 0; planned < std::ssize(sources); ++planned) {
      if (sources[planned] < 0) continue;
      plans_[sources[planned]] = &plan.columns[planned];
      if (plan.columns[planned].role == ColumnRole::Number) {
        numeric.push_back(sources[planned]);
      } else {
        coded_.columns[sources[planned]].codes.emplace();
      }
    }
    label_ = sources[plan.label];
    if (plan.testMark) {
      plans_[plan.testMark->column] = &plan.columns[plan.testMark->column];
      coded_.columns[plan.testMark->column].codes.emplace();
    }
    decimalMark_ = findDecimalMark(table, numeric, choices);
  }

  char decimalMark() const { return decimalMark_; }
  CodedTable take() { return std::move(coded_); }

  void addRow(Index row) {
    double label = valueOf(row, label_);
    if (std::isnan(label) && !coded_.columns[label_].codes)
      label = valueOf(row, label_, choices_.missingLabel, decimalMark_);
    // A row that will be dropped need not make sense.
    bool dropped = std::isnan(label) && choices_.missingLabel.empty();
    for (Index column = 0; column < table_.columns(); ++column) {
      if (column == label_) {
        coded_.append(column, label);
      } else if (plans_[column] != nullptr) {
        const double value = dropped ? kNaN : valueOf(row, column);
        coded_.append(column, value);
        dropped = dropped || (std::isnan(value) && choices_.missing == MissingFeature::DropRow);
      }
    }
    coded_.endRow();
  }

 private:
  double valueOf(Index row, Index column) {
    return valueOf(row, column, table_.grid.cell(row, column),
                   table_.isTyped(row, column) ? '.' : decimalMark_);
  }

  double valueOf(Index row, Index column, std::string_view cell, char mark) {
    if (isMissing(cell)) {
      coded_.countMissing(cell);
      return kNaN;
    }
    if (std::optional<TextCodes>& codes = coded_.columns[column].codes) return codes->codeOf(cell);
    const std::optional<double> number = cellNumber(cell, mark);
    if (number && std::isfinite(*number)) return *number;
    if (plans_[column]->lenient || isMissingNumber(cell)) return kNaN;
    const std::string& name = table_.names[column];
    offers_.push_back({.action = fmt::format("Take {} and the like as missing in column {}",
                                             inQuotes(cell), inQuotes(name)),
                       .numberColumn = name});
    table_.fail(
        row,
        fmt::format(
            "{} in column {} is {}. Correct it, or set the column's role: as \"number\" it takes "
            "such cells as missing.",
            inQuotes(cell), inQuotes(name),
            number ? "not a finite number" : "not a number, unlike the rest of the column"));
  }

  const Table& table_;
  const ImportChoices& choices_;
  std::vector<ImportOffer>& offers_;
  CodedTable coded_;
  /// For each of the table's columns; null for one that is not used.
  std::vector<const ColumnPlan*> plans_;
  Index label_ = 0;
  char decimalMark_ = '.';
};

}  // namespace

CodedTable codeCells(const Table& table, const TablePlan& plan, const ImportChoices& choices,
                     ImportReport& report, Monitor& monitor) {
  CellCoder coder(table, plan, choices, report.offers);
  report.decimal = coder.decimalMark() == ',' ? "comma" : "point";
  for (const Index row : table.rows) {
    if (row % 256 == 0)
      monitor.report(static_cast<double>(row) / static_cast<double>(table.grid.rows()));
    coder.addRow(row);
  }
  return coder.take();
}

}  // namespace sarah
