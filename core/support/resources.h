#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace sarah {

/// A file of resources/, such as "data/digits.libsvm", compiled into the program.
std::optional<std::string_view> embeddedResource(std::string_view path);
/// The paths of all of them, in alphabetical order.
std::vector<std::string_view> embeddedResourcePaths();

}  // namespace sarah
