#pragma once

#include <map>

#include "core/data/table.h"

namespace sarah {

/// What becomes of one column.
struct ColumnPlan {
  ColumnRole role = ColumnRole::Number;
  /// The user insisted on numbers, so a cell that is none counts as missing.
  bool lenient = false;
  /// Each category's place among the column's features, in alphabetical order.
  std::map<std::string, Index, std::less<>> categories;
};

/// How a table turns into features. It is made from the training file, and the test file shares it.
struct TablePlan {
  std::vector<std::string> names;
  bool header = false;
  std::vector<ColumnPlan> columns;
  Index label = 0;
};

TablePlan planTable(const Table& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes, Monitor& monitor);

/// '.' or ',', from the cells of the `numeric` columns. Throws InputError where they conflict, or
/// where 1,234 could be either.
char findDecimalMark(const Table& table, const std::vector<Index>& numeric,
                     const ImportChoices& choices);

}  // namespace sarah
