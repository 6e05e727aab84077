#pragma once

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
};

struct SheetText {
  /// Separated by tabs, with each row on the line of its own number.
  std::string text;
  /// Rows that have two cells or more.
  Index fullRows = 0;
  /// Formulas that were saved without their result.
  Index emptyFormulas = 0;
};

/// Reads one sheet's XML. `name` is for messages.
SheetText readWorksheet(std::string_view xml, const WorkbookTables& tables, const std::string& name,
                        Monitor& monitor);

}  // namespace sarah
