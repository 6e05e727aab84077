#pragma once

#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/support/monitor.h"

namespace sarah {

/// Reads or generates the rows that `spec` describes, and prepares them.
PreparedData loadData(const DataSpec& spec, Monitor& monitor);
/// The same, and says how the training file was read, as far as it got.
PreparedData loadData(const DataSpec& spec, ImportReport& report, Monitor& monitor);

}  // namespace sarah
