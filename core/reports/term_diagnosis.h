#pragma once

#include <optional>

#include "core/reports/diagnosis.h"
#include "core/reports/script_conduct.h"

namespace sarah {

/// The first term of the script's estimate that is not the method's: a gradient taken at another
/// point, or one that is missing, extra, or has another sign or weight. Both use the same samples.
std::optional<Diagnosis> wrongTerm(const Comparison& pair);

}  // namespace sarah
