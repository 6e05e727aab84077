#pragma once

#include <optional>

#include "core/methods/method_info.h"

namespace sarah {

/// Every method, family by family.
const std::vector<MethodInfo>& allMethods();

/// Throws InputError, with the nearest id, for an unknown one.
const MethodInfo& methodInfo(std::string_view id);

/// The largest step that the method's theory covers on this problem, if it names one.
std::optional<double> stepLimit(const MethodInfo& method, const Constants& constants);

}  // namespace sarah
