#pragma once

#include <string>

#include "core/methods/method_spec.h"
#include "core/support/quantity.h"

namespace sarah {

/// The method's sampled update as TeX, for these very settings; empty for a user's script.
///
/// MethodInfo::rule may use four macros. \draw is the sample i, or the batch B. \weight{…} divides
/// by θ and by n pᵢ where those are in use. A ridge term is never weighted or stored, so where
/// that matters \loss is ℓ in place of f, and \ridge{w} adds λw.
std::string ruleTex(const MethodSpec& spec, const Constants& constants, bool hasRidge);

}  // namespace sarah
