#pragma once

#include "core/methods/method_info.h"

/// The scripts in resources/methods. Each built-in method has one, which a test holds against its
/// fast C++ form. Any other file there is a method of its own, named by the file.
namespace sarah {

/// The text of that file; empty if there is none.
std::string_view shippedScript(std::string_view id);
/// Any method as a script. Throws InputError, with the nearest id, for an unknown one.
std::string_view methodSource(const MethodSpec& spec);

/// Gives each of the built-in `methods` its pseudocode, and adds those that exist only as scripts.
std::vector<MethodInfo> withShippedScripts(std::vector<MethodInfo> methods);

}  // namespace sarah
