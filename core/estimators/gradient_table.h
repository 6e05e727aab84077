#pragma once

#include "core/problems/problem.h"

namespace sarah {

/// One packed gradient per component, all zero at first. Throws InputError if it would be too big.
Matrix emptyGradientTable(const Problem& problem);

/// Sets column i to weight·∇ℓᵢ(w), packed.
void fillGradientTable(const Problem& problem, const Vector& w, double weight, Matrix& table);

}  // namespace sarah
