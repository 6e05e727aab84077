#pragma once

struct lua_State;

namespace sarah::lua {

/// Adds the harmless part of Lua's own library: math without its random numbers, and our own
/// counted forms of pairs, ipairs, table.insert and a few more. Lua's base, string and table
/// libraries are never opened.
void openBaseLibrary(lua_State* state);

}  // namespace sarah::lua
