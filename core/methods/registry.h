#pragma once

#include <optional>

#include "core/methods/method_info.h"

namespace sarah {

/// Every method, family by family.
const std::vector<MethodInfo>& allMethods();

/// Throws InputError, with the nearest id, for an unknown one.
const MethodInfo& methodInfo(std::string_view id);

/// The step limit that is usually quoted for the method, if there is one. It ignores all other
/// settings and the kind of problem; stepGuarantee() says what a theorem covers.
std::optional<double> stepLimit(const MethodInfo& method, const Constants& constants);

}  // namespace sarah
