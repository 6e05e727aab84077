#pragma once

#include "core/analysis/optimum.h"
#include "core/analysis/search/candidate_run.h"
#include "core/analysis/trial.h"

namespace sarah {

/// In multiplications, counting the work around each row as 30 of them.
double workPerPass(const Problem& problem);

/// Stops early, with the score `enough`, once F is that low.
Score scoreOf(const Problem& problem, const Trial& trial, double enough, const Monitor& monitor);

/// The step and inner size that end lowest within the budget, for this seed: the best in hindsight.
/// Of those that reach the precision floor, the quickest wins. A script has all its numbers tuned.
MethodSpec tuneMethod(const Problem& problem, const Trial& trial, const Optimum& optimum,
                      Monitor& monitor);

}  // namespace sarah
