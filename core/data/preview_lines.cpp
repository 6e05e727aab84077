#include "core/data/preview_lines.h"

#include <algorithm>
#include <utility>

namespace sarah {
namespace {

/// The rows before `headEnd` and from `tailStart` on, within `first` and `end`.
std::vector<Index> bothEnds(Index first, Index headEnd, Index tailStart, Index end) {
  std::vector<Index> rows;
  for (Index row = first; row < end;
       row = row + 1 == headEnd ? std::max(tailStart, headEnd) : row + 1)
    rows.push_back(row);
  return rows;
}

PreviewLine lineAt(const CellGrid& grid, Index row, Index mostCells) {
  PreviewLine line{grid.line(row)};
  for (Index column = 0; column < std::min(grid.width(row), mostCells); ++column)
    line.cells.emplace_back(grid.cell(row, column).substr(0, 1000));
  return line;
}

}  // namespace

std::vector<PreviewLine> linesOfTable(const Table& table) {
  constexpr Index kAbove = 4;
  constexpr Index kFirstLines = 8;
  constexpr Index kBelow = 8;
  const Index start = std::max<Index>(table.rows.front() - kAbove, 0);
  const Index end = table.rows.back() + 1;
  std::vector<PreviewLine> lines;
  Index next = 0;
  for (const Index row : bothEnds(start, start + kFirstLines, end - kLastRowsShown,
                                  std::min(end + kBelow, table.grid.rows()))) {
    const bool afterGap = row != std::exchange(next, row + 1);
    if (table.header && row == table.headerRow) continue;
    lines.push_back(lineAt(table.grid, row, table.columns()));
    lines.back().skipped = !std::ranges::binary_search(table.rows, row);
    lines.back().afterGap = afterGap;
  }
  return lines;
}

std::vector<PreviewLine> linesOfGrid(const CellGrid& grid) {
  constexpr Index kFirstLines = 60;
  constexpr Index kLastLines = 12;
  constexpr Index kMostCells = 200;
  std::vector<PreviewLine> lines;
  Index next = 0;
  for (const Index row : bothEnds(0, kFirstLines, grid.rows() - kLastLines, grid.rows())) {
    lines.push_back(lineAt(grid, row, kMostCells));
    lines.back().afterGap = row != std::exchange(next, row + 1);
  }
  return lines;
}

}  // namespace sarah
