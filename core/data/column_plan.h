#pragma once

#include <map>

#include "core/data/column_verdict.h"

namespace sarah {

/// What becomes of one column.
struct ColumnPlan {
  ColumnRole role = ColumnRole::Number;
  /// The user insisted on numbers, so a cell that is none counts as missing.
  bool lenient = false;
  /// Each category's place among the column's features, in alphabetical order.
  std::map<std::string, Index, std::less<>> categories;
  /// The numbers that stand for a missing value.
  std::vector<double> missingCodes;
};

/// The rows in which this column has this value are the test rows.
struct TestMark {
  Index column = 0;
  std::string value;
};

/// How a table turns into features. It is made from the training file, and the test file shares it.
struct TablePlan {
  std::vector<std::string> names;
  bool header = false;
  std::vector<ColumnPlan> columns;
  Index label = 0;
  /// For the training file only.
  std::optional<TestMark> testMark;
};

TablePlan planTable(const Table& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes, Monitor& monitor);

/// `whyIgnored` has the reasons for those of the choices' ignored columns that were guessed.
TablePlan planTable(const TableSurvey& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes,
                    const std::map<Index, std::string>& whyIgnored = {});

/// For each planned column, the column of a table with these names that holds it, or −1 if it is
/// ignored. A test file's columns are matched by name, or without headers by position.
std::vector<Index> sourceColumns(const TablePlan& plan, const std::vector<std::string>& names,
                                 bool header, const std::string& fileName);

/// '.' or ',', from the cells of the `numeric` columns. Throws InputError where they conflict, or
/// where 1,234 could be either.
char findDecimalMark(const Table& table, const std::vector<Index>& numeric,
                     const ImportChoices& choices);

/// A column of categories gives a feature for each, such as "colour: red".
std::vector<std::string> firstFeatureNames(const TablePlan& plan, std::size_t most);

}  // namespace sarah
