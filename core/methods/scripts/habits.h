#pragma once

#include <optional>
#include <string>

#include "core/methods/scripts/tokens.h"

/// Recognises habits from Python and C, and says what to write instead.
namespace sarah::lua {

/// In a line that Lua cannot read.
std::optional<std::string> foreignSyntax(const std::vector<Token>& line);
/// For a name that has no value.
std::optional<std::string> foreignName(const std::string& name);

/// The first block that is indented deeper than the "end" that Lua would give it.
std::optional<Token> unclosedByIndent(std::string_view source);

/// A sentence on a script that runs, but hardly as it was meant to; otherwise empty.
std::string likelySlip(std::string_view source);

}  // namespace sarah::lua
