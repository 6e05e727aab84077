#pragma once

#include "core/data/data_spec.h"
#include "core/data/dataset.h"
#include "core/support/monitor.h"

namespace sarah {

/// Reads or generates the rows that `spec` describes, and prepares them.
PreparedData loadData(const DataSpec& spec, Monitor& monitor);

}  // namespace sarah
