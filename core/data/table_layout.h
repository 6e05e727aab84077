#pragma once

#include "core/data/table.h"

namespace sarah {

/// How many rows are looked at to tell what a file or a column holds.
inline constexpr Index kSampledRows = 200;

/// The grid's rows among which the table lies, and its width.
struct TableOutline {
  Index first = 0;
  Index end = 0;
  Index width = 0;
};
TableOutline outlineOf(const CellGrid& grid, const ImportChoices& choices);

/// Finds the header and the rows of data in the table's grid, and notes each line that it skips.
/// Throws InputError if there is no table, or a row does not fit it.
void findLayout(Table& table, const ImportChoices& choices, std::vector<std::string>& notes);

}  // namespace sarah
