#pragma once

#include "core/analysis/trial.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

/// Every method gets at least this many candidates.
inline constexpr int kQuickCandidates = 24;

/// The first half of a full tuning, or all of it on a small problem. On a large one the runs are
/// also shorter than the budget. The effort depends on the problem's size alone, never on the
/// method or on the clock, so the result repeats exactly.
std::vector<MethodSpec> tuneQuickly(const Problem& problem, const std::vector<Trial>& trials,
                                    const Monitor& monitor);
MethodSpec tuneQuickly(const Problem& problem, const Trial& trial, const Monitor& monitor);

}  // namespace sarah
