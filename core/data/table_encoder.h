#pragma once

#include "core/data/column_plan.h"
#include "core/data/dataset.h"

namespace sarah {

/// Turns a table into features by `plan`. A feature that is to take its column's mean becomes NaN,
/// for prepare() to fill from the training rows. Text labels that the plan lacks are added to it.
Dataset encodeTable(const Table& table, TablePlan& plan, const ImportChoices& choices,
                    ImportReport& report, std::vector<std::string>& notes, Monitor& monitor);
/// The same for a table whose cells have been read already.
Dataset encodeTable(CodedTable table, TablePlan& plan, const ImportChoices& choices,
                    ImportReport& report, std::vector<std::string>& notes, Monitor& monitor);

/// The text labels by their number; empty if the labels are numbers.
std::vector<std::string> classNames(const TablePlan& plan);

}  // namespace sarah
