#pragma once

#include "core/data/dataset.h"

namespace sarah {

/// Whether whole-number labels behave as counts, whose order means something, and not as codes for
/// classes. `values` are the distinct labels, rising.
bool labelsAreOrdered(const Dataset& data, const std::vector<double>& values);

}  // namespace sarah
