#pragma once

#include <string>
#include <string_view>

#include "core/methods/scripts/script.h"

struct lua_State;

/// Says what is wrong with a script in words for someone who has never met Lua.
namespace sarah::lua {

/// From the message of Lua's compiler.
ScriptError syntaxError(const std::string& message, std::string_view source);
/// From the message of a fault that Lua itself found while it ran.
std::string plainRunError(const std::string& message, std::string_view source);

/// "a vector of 2", "nil", "a number" and so on, for the value at a place of the stack.
std::string kindOf(lua_State* state, int index);
/// "v is nil", with the name that the calling line has for the value at `index`. If it has none,
/// `role` stands in, such as "the left side".
std::string whatItIs(lua_State* state, int index, const std::string& role);

}  // namespace sarah::lua
