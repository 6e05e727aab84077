#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/support/json_node.h"

namespace sarah {

/// Text of the program's own that needs no quotes in CSV, such as a method's id.
struct Identifier {
  std::string text;
};

/// Numbers on their way out of the program, as CSV or as JSON.
struct ReportTable {
  using Cell = std::variant<double, Index, bool, std::string, Identifier>;

  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
};

/// A number that is not finite is an empty cell, and true and false are 1 and 0.
std::string toCsv(const ReportTable& table);
/// A list with an object for each row.
Json rowsToJson(const ReportTable& table);

}  // namespace sarah
