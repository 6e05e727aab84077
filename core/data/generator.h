#pragma once

#include "core/data/data_spec.h"
#include "core/data/dataset.h"
#include "core/support/monitor.h"

namespace sarah {

/// Gaussian features, labelled by a hidden linear model. Rows have a squared norm of about 1
/// before `spread` scales them.
Dataset generateData(const GeneratorSpec& spec, Monitor& monitor);

}  // namespace sarah
