#pragma once

#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/support/monitor.h"

namespace sarah {

/// Reads or generates the rows that `spec` describes, and prepares them.
PreparedData loadData(const DataSpec& spec, Monitor& monitor);
/// The same, and says how the training file was read, as far as it got.
PreparedData loadData(const DataSpec& spec, ImportReport& report, Monitor& monitor);
/// For a file that is new to the user. The label, ids, header and sheet that `spec` leaves open are
/// guessed from the evidence and written into it, so that loadData() then gives the same rows.
PreparedData loadWithGuesses(DataSpec& spec, ImportReport& report, Monitor& monitor);

}  // namespace sarah
