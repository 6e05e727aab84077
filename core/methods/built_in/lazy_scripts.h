#pragma once

#include <vector>

#include "core/methods/method_info.h"

namespace sarah {

/// Lets the shipped scripts that fit an estimator take its lazy steps on a linear model, with the
/// same iterates. On any other problem they still run as scripts.
std::vector<MethodInfo> withLazyScripts(std::vector<MethodInfo> methods);

}  // namespace sarah
