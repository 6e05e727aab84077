#pragma once

#include "core/data/data_spec.h"
#include "core/data/dataset.h"

namespace sarah {

/// Holds out the rising `rows`, which ImportChoices::testRows marks, unless `spec` has other test
/// rows.
void splitAsMarked(PreparedData& data, const DataSpec& spec, std::vector<Index> rows);

/// Splits, fills in missing values, scales, adds the intercept and packs the rows. All is fitted on
/// training rows only.
void prepare(PreparedData& data, const DataSpec& spec);

}  // namespace sarah
