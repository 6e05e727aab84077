#include "core/data/sheet_cells.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/data/limits.h"
#include "core/support/errors.h"

namespace sarah {

void SheetCells::spend(Index bytes) {
  bytes_ += bytes;
  if (bytes_ > limits::kWholeFileBytes)
    refuse("{}: its cells come to more than the limit of {} GiB.", name_,
           limits::kWholeFileBytes >> 30);
}

void SheetCells::add(Index row, Index column, std::string text, bool isFormula) {
  spend(std::ssize(text));
  if (lines_.empty() || lines_.back().number != row) lines_.push_back({row});
  lines_.back().cells.push_back({column, std::move(text), isFormula});
}

Index SheetCells::dropZeroFormulas() {
  std::set<Index> calculated;
  for (const Line& line : lines_) {
    for (const Cell& cell : line.cells) {
      if (cell.isFormula && cell.text != "0") calculated.insert(cell.column);
    }
  }
  std::size_t dropped = 0;
  for (Line& line : lines_) {
    dropped += std::erase_if(line.cells, [&](const Cell& cell) {
      return cell.isFormula && !calculated.contains(cell.column);
    });
  }
  std::erase_if(lines_, [](const Line& line) { return line.cells.empty(); });
  return static_cast<Index>(dropped);
}

std::string SheetCells::fillingOf(const CellRange& range) const {
  const auto line = std::ranges::lower_bound(lines_, range.top, {}, &Line::number);
  if (line == lines_.end() || line->number != range.top) return "";
  // A title or a footnote across the table stays the one cell that it is.
  if (line->cells.size() == 1 && range.right > range.left) return "";
  const auto cell = std::ranges::lower_bound(line->cells, range.left, {}, &Cell::column);
  return cell != line->cells.end() && cell->column == range.left ? cell->text : "";
}

Index SheetCells::fillMerged(const std::vector<CellRange>& ranges) {
  if (ranges.empty()) return 0;
  // Rows and columns with no cell of their own only make their neighbours taller or wider.
  std::set<Index> used;
  for (const Line& line : lines_) {
    for (const Cell& cell : line.cells) used.insert(cell.column);
  }
  std::vector<std::vector<Cell>> added(lines_.size());
  for (const CellRange& range : ranges) {
    const std::string text = fillingOf(range);
    if (text.empty()) continue;
    const auto first = std::ranges::lower_bound(lines_, range.top, {}, &Line::number);
    const auto end = std::ranges::upper_bound(lines_, range.bottom, {}, &Line::number);
    const std::vector<Index> columns(used.lower_bound(range.left), used.upper_bound(range.right));
    spend((end - first) * std::ssize(columns) * static_cast<Index>(sizeof(Cell) + text.size()));
    for (auto line = first; line != end; ++line) {
      for (const Index column : columns) added[line - lines_.begin()].push_back({column, text});
    }
  }
  Index filled = 0;
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    std::vector<Cell>& cells = lines_[k].cells;
    filled -= std::ssize(cells);
    std::ranges::move(std::exchange(added[k], {}), std::back_inserter(cells));
    std::ranges::stable_sort(cells, {}, &Cell::column);
    cells.erase(std::ranges::unique(cells, {}, &Cell::column).begin(), cells.end());
    filled += std::ssize(cells);
  }
  return filled;
}

void SheetCells::write(SheetText& sheet) {
  if (lines_.empty()) return;
  Index left = lines_[0].cells.front().column;
  Index right = left;
  for (const Line& line : lines_) {
    left = std::min(left, line.cells.front().column);
    right = std::max(right, line.cells.back().column);
  }
  spend(std::ssize(lines_) * (right - left));
  Index number = 1;
  for (const Line& line : lines_) {
    sheet.text.append(line.number - std::exchange(number, line.number), '\n');
    Index column = left;
    for (const Cell& cell : line.cells)
      sheet.text.append(cell.column - std::exchange(column, cell.column), '\t').append(cell.text);
    sheet.text.append(right - column, '\t');
    sheet.fullRows += line.cells.size() > 1 ? 1 : 0;
  }
  sheet.text += '\n';
}

}  // namespace sarah
