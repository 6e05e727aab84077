#pragma once

#include <optional>
#include <string_view>

namespace sarah {

/// A file of resources/, such as "data/digits.libsvm", compiled into the program.
std::optional<std::string_view> embeddedResource(std::string_view path);

}  // namespace sarah
