#pragma once

#include "core/reports/diagnosis.h"
#include "core/reports/script_conduct.h"

namespace sarah {

/// Says why the two part, from what each did: which samples it drew, at which points it took
/// gradients, how it weighed them, and when it began a loop. The script must have made the update.
Diagnosis diagnose(const Comparison& pair);

}  // namespace sarah
