#pragma once

#include "core/data/table.h"

namespace sarah {

/// How many of a table's last rows are shown.
inline constexpr Index kLastRowsShown = 2;

/// The table's first and last rows, and the nearest of the lines that were skipped about them.
std::vector<PreviewLine> linesOfTable(const Table& table);
/// For a file in which no table was found: many of its first lines, and its last ones.
std::vector<PreviewLine> linesOfGrid(const CellGrid& grid);

}  // namespace sarah
