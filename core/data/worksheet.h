#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"
#include "core/support/monitor.h"

namespace sarah {

/// What a workbook's sheets share.
struct WorkbookTables {
  std::vector<std::string> strings;
  /// For each cell style, whether it shows a number as a date.
  std::vector<bool> dateStyles;
  /// Its day 0 is in 1904, not at the end of 1899.
  bool countsFrom1904 = false;
  /// The cell styles that show a number as elapsed time.
  std::set<Index> durationStyles;
  /// It asks for all of its formulas to be calculated when it is opened.
  bool awaitsCalculation = false;
};

struct SheetText {
  /// Separated by tabs, with each row on the line of its own number. A text that could pass
  /// for a number is in quotes, so a number without them was stored as one.
  std::string text;
  /// Rows that have two cells or more.
  Index fullRows = 0;
  /// Formulas that were saved without their result.
  Index emptyFormulas = 0;
  /// Those that took their value from the first cell of a merged range.
  Index mergedCells = 0;
};

/// Reads one sheet's XML. `name` is for messages.
SheetText readWorksheet(std::string_view xml, const WorkbookTables& tables, const std::string& name,
                        Monitor& monitor);

}  // namespace sarah
