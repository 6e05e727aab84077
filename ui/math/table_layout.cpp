// Aligned lines, cases and matrices.

#include <algorithm>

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

  MathBox box;
  double top = 0;
  for (const std::vector<MathBox>& cells : rows) {
    MathBox line{.ascent = 0.7 * rules.rowHeight * em, .descent = 0.3 * rules.rowHeight * em};
    double x = 0;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const bool opensPair = rules.paired && column % 2 == 0;
      const double indent = rules.paired ? (opensPair ? 1 : 0) : rules.indent;
      line.place(cells[column], x + indent * (widths[column] - cells[column].width));
      x += widths[column] + (opensPair ? 0 : em);
    }
    box.place(line, 0, -top - line.ascent);
    top = box.descent + rules.rowGap * em;
  }
  return box.centredAt(style.font()[HB_OT_MATH_CONSTANT_AXIS_HEIGHT]);
}

}  // namespace sarah::ui
