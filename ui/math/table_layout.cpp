// Aligned lines, cases and matrices.

#include <algorithm>
#include <string_view>

#include "ui/math/layout.h"

namespace sarah::ui {
namespace {

using Kind = nucleus::Table::Kind;

/// LaTeX's measures for a kind of table, in ems.
struct TableRules {
  TexStyle cellStyle = TexStyle::Text;
  /// The least height of a row, seven tenths of it above the baseline.
  double rowHeight = 1.2;
  double rowGap = 0;
  /// Columns come in pairs: right-aligned, then left-aligned, with no gap within the pair.
  bool paired = false;
  /// The share of a cell's spare width that goes on its left.
  double indent = 0.5;
};

TableRules rulesOf(Kind kind) {
  switch (kind) {
    case Kind::Aligned:
      return {.cellStyle = TexStyle::Display, .rowGap = 0.3, .paired = true};
    case Kind::Gathered:
      return {.cellStyle = TexStyle::Display, .rowGap = 0.3};
    case Kind::Cases:
      return {.rowHeight = 1.44, .indent = 0};
    case Kind::Matrix:
      break;
  }
  return {};
}

/// Where a column starts, and how its cells sit in it.
struct TableColumn {
  double left = 0;
  double indent = 0;
};

/// `lines` gets the x of each vertical line. Returns one more than there are columns, whose `left`
/// is the table's width.
std::vector<TableColumn> placeColumns(const nucleus::Table& table,
                                      const std::vector<double>& widths, double em,
                                      std::vector<double>& lines) {
  const TableRules rules = rulesOf(table.kind);
  const bool paired = rules.paired && table.columns.empty();
  std::vector<TableColumn> columns;
  std::string_view letters = table.columns;
  double x = 0;
  for (std::size_t k = 0; k <= widths.size(); ++k) {
    const bool opensPair = paired && k % 2 == 0;
    const bool inside = k > 0 && k < widths.size();
    const double usualGap = rules.paired && !paired ? em / 4 : em;
    double gap = inside && (opensPair || !paired) ? usualGap : 0;
    if (letters.starts_with('|')) {
      gap = inside ? em : em / 2;
      lines.push_back(k == 0 ? 0 : x + em / 2);
    }
    letters.remove_prefix(std::min(letters.find_first_not_of('|'), letters.size()));
    double indent = paired ? static_cast<double>(opensPair) : rules.indent;
    if (!letters.empty()) {
      indent = static_cast<double>(std::string_view("lcr").find(letters[0])) / 2;
      letters.remove_prefix(1);
    }
    columns.push_back({x + gap, indent});
    x += gap + (k < widths.size() ? widths[k] : 0);
  }
  return columns;
}

}  // namespace

MathBox layOut(const nucleus::Table& table, LayoutStyle style) {
  const TableRules rules = rulesOf(table.kind);
  if (!style.isScript()) style = {rules.cellStyle};
  const double em = style.font().em();

  std::vector<std::vector<MathBox>> rows;
  std::vector<double> widths;
  for (const auto& row : table.rows) {
    std::vector<MathBox>& cells = rows.emplace_back();
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      cells.push_back(layOut(row[column], style));
      widths[column] = std::max(widths[column], cells.back().width);
    }
  }

  std::vector<double> lines;
  const std::vector<TableColumn> columns = placeColumns(table, widths, em, lines);
  const double thickness = style.font()[HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS];
  MathBox box;
  double top = 0;
  for (std::size_t row = 0; row <= rows.size(); ++row) {
    if (std::ranges::count(table.ruledRows, row) > 0)
      box.addRule(0, -top - thickness, columns.back().left, thickness);
    if (row == rows.size()) break;
    MathBox line{.ascent = 0.7 * rules.rowHeight * em, .descent = 0.3 * rules.rowHeight * em};
    for (std::size_t k = 0; k < rows[row].size(); ++k) {
      const MathBox& cell = rows[row][k];
      line.place(cell, columns[k].left + columns[k].indent * (widths[k] - cell.width));
    }
    box.place(line, 0, -top - line.ascent);
    top = box.descent + rules.rowGap * em;
  }
  for (const double x : lines) box.addRule(x, -box.descent, thickness, box.descent);
  return box.centredAt(style.font()[HB_OT_MATH_CONSTANT_AXIS_HEIGHT]);
}

}  // namespace sarah::ui
