#pragma once

#include "core/problems/problem.h"
#include "core/support/monitor.h"

namespace sarah {

/// Proximal gradient descent with Barzilai–Borwein steps and a non-monotone line search. It needs
/// no constants of the problem. Returns the best point that it saw.
Vector spectralDescent(const Problem& problem, Vector w, Index iterations, Monitor& monitor);

}  // namespace sarah
