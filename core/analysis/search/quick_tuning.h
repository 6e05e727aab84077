#pragma once

#include "core/analysis/trial.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

/// Every method gets this many candidates.
inline constexpr int kQuickCandidates = 24;

/// A good step and inner size around the trial's own, for the work of a few runs. It needs no F*.
/// The candidates race in rounds, and after each the worse ones drop out (successive halving:
/// Jamieson and Talwalkar, 2016). The effort depends on the problem's size alone, never on the
/// method or on the clock, so the result repeats exactly.
MethodSpec tuneQuickly(const Problem& problem, const Trial& trial, const Monitor& monitor);

}  // namespace sarah
