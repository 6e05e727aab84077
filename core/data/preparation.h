#pragma once

#include "core/data/data_spec.h"
#include "core/data/dataset.h"

namespace sarah {

/// Splits, scales, adds the intercept and packs the rows. Scaling is fitted on training rows only.
void prepare(PreparedData& data, const DataSpec& spec);

}  // namespace sarah
