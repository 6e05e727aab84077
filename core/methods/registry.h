#pragma once

#include <optional>

#include "core/methods/method_info.h"

namespace sarah {

/// Every method: the built-in ones family by family, then those that are only scripts.
const std::vector<MethodInfo>& allMethods();

/// Throws InputError, with the nearest id, for an unknown one.
const MethodInfo& methodInfo(std::string_view id);
/// The description of any method, a user's script too. It lives as long as the spec's script.
const MethodInfo& methodInfo(const MethodSpec& spec);

/// The step limit that is usually quoted for the method, if there is one. It ignores all other
/// settings and the kind of problem; stepGuarantee() says what a theorem covers.
std::optional<double> stepLimit(const MethodInfo& method, const Constants& constants);

}  // namespace sarah
