#pragma once

#include "core/data/coded_table.h"
#include "core/data/table.h"

namespace sarah {

/// Takes the rows of sums, means and the like off the end of the table's rows, with a note for
/// each.
void dropClosingRows(Table& table, std::vector<std::string>& notes);

/// False if dropClosingRows() would surely find none in this table of plain numbers.
bool mayHaveClosingRows(const CodedTable& table);

}  // namespace sarah
