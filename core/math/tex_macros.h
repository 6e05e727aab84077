#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace sarah {

inline constexpr std::size_t kMostMacroBytes = 16'000;
/// In one formula, which ends a macro that calls itself.
inline constexpr int kMostExpansions = 1000;

struct TexMacro {
  int parameters = 0;
  /// If there is one, the first argument is optional and comes in square brackets.
  std::optional<std::string> firstByDefault;
  std::string body;

  bool operator==(const TexMacro&) const = default;
};

/// By their names, each with its backslash.
using TexMacros = std::map<std::string, TexMacro, std::less<>>;

/// Adds what `tex` defines with \newcommand, \DeclareMathOperator and their kin. Returns the rest.
/// Both functions throw InputError.
std::string takeDefinitions(std::string_view tex, TexMacros& macros);
/// The formula without its own definitions, and with those and `macros` written out.
std::string expandMacros(std::string_view tex, const TexMacros& macros);

}  // namespace sarah
