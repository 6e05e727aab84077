#include "core/support/report_table.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/support/text.h"

namespace sarah {
namespace {

/// Quoted, and behind an apostrophe if a spreadsheet would take it for a formula.
std::string csvCell(const std::string& text) {
  const std::string_view start = trimmed(text).substr(0, 1);
  const bool risky = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = risky ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + "\"";
}

std::string csvCell(const Identifier& identifier) {
  return identifier.text;
}

std::string csvCell(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "";
}

std::string csvCell(std::integral auto value) {
  return fmt::format("{:d}", value);
}

Json jsonCell(const Identifier& identifier) {
  return identifier.text;
}

Json jsonCell(const auto& value) {
  return value;
}

}  // namespace

std::string toCsv(const ReportTable& table) {
  std::vector<std::string> cells;
  cells.reserve(table.columns.size());
  for (const std::string& name : table.columns)
    cells.push_back(name.find_first_of(" ,\"") == name.npos ? name : csvCell(name));
  std::string csv = joined(cells, ",") + "\n";
  for (const std::vector<ReportTable::Cell>& row : table.rows) {
    cells.clear();
    for (const ReportTable::Cell& cell : row)
      cells.push_back(std::visit([](const auto& value) { return csvCell(value); }, cell));
    csv.append(joined(cells, ",")).append("\n");
  }
  return csv;
}

Json rowsToJson(const ReportTable& table) {
  Json list = Json::array();
  for (const std::vector<ReportTable::Cell>& row : table.rows) {
    Json& object = list.emplace_back();
    for (std::size_t k = 0; k < row.size(); ++k)
      object[table.columns[k]] =
          std::visit([](const auto& value) { return jsonCell(value); }, row[k]);
  }
  return list;
}

}  // namespace sarah
