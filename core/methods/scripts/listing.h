#pragma once

#include "core/methods/method_info.h"

/// A script as the step inspector shows it.
namespace sarah {

/// A shipped script without its parameters, its helper functions, its comments and Lua's keywords,
/// and with the papers' symbols. It is made from the script's own tokens, and which updates run a
/// line is found by running it on a tiny problem, so neither can drift from the script.
std::vector<CodeLine> pseudocodeOf(std::string_view source);

/// A user's script as it is written, without its empty lines.
std::vector<CodeLine> listingOf(std::string_view source);

/// The lines of any method's rule, without blank lines and comments.
std::vector<CodeLine> ruleOf(const MethodSpec& spec);

}  // namespace sarah
