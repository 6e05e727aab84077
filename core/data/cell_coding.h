#pragma once

#include "core/data/column_plan.h"

namespace sarah {

/// Reads each cell as `plan` says, and notes the decimal mark in `report`. Throws InputError, with
/// the line, for a cell that should be a number and is none.
CodedTable codeCells(const Table& table, const TablePlan& plan, const ImportChoices& choices,
                     ImportReport& report, Monitor& monitor);

}  // namespace sarah
