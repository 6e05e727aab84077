#include "core/methods/scripts/base_library.h"

#include <variant>

#include "core/methods/scripts/plain_errors.h"
#include "core/methods/scripts/vectors.h"
#include "core/support/text.h"

namespace sarah::lua {
namespace {

void requireTable(lua_State* state, const char* call) {
  if (!lua_istable(state, 1)) refuseArgument(state, {1, "t", call}, "a table");
}

int nextEntry(lua_State* state) {
  // A script can call this function by hand, with anything.
  if (!isVector(state, 1)) requireTable(state, "ipairs(t)");
  const auto place =
      static_cast<lua_Integer>(static_cast<lua_Unsigned>(lua_tointeger(state, 2)) + 1);
  lua_pushinteger(state, place);
  if (isVector(state, 1) && place > vectorAt(state, 1).size()) return 0;
  return lua_geti(state, 1, place) == LUA_TNIL ? 0 : 2;
}

int ipairs(lua_State* state) {
  if (!isVector(state, 1)) requireTable(state, "ipairs(t)");
  lua_pushcfunction(state, Sandbox::guarded<nextEntry>);
  lua_pushvalue(state, 1);
  lua_pushinteger(state, 0);
  return 3;
}

/// Its upvalues are the table, the list of its keys, and how many of them are done.
int nextPair(lua_State* state) {
  lua_Integer done = lua_tointeger(state, lua_upvalueindex(3));
  while (lua_rawgeti(state, lua_upvalueindex(2), ++done) != LUA_TNIL) {
    lua_pushvalue(state, -1);
    if (lua_rawget(state, lua_upvalueindex(1)) != LUA_TNIL) {
      lua_pushinteger(state, done);
      lua_replace(state, lua_upvalueindex(3));
      return 2;
    }
    lua_pop(state, 2);
    Sandbox::of(state).spend(1);
  }
  return 0;
}

/// In the order of the keys. Lua's own order changes from run to run, and a sum with it.
int pairs(lua_State* state) {
  requireTable(state, "pairs(t)");
  lua_settop(state, 1);
  lua_newtable(state);
  std::vector<std::pair<std::variant<double, std::string_view, bool>, lua_Integer>> order;
  for (lua_pushnil(state); lua_next(state, 1) != 0;) {
    lua_pop(state, 1);
    Sandbox::of(state).spend(20);
    const lua_Integer place = std::ssize(order) + 1;
    const int type = lua_type(state, -1);
    if (type == LUA_TNUMBER) order.emplace_back(lua_tonumber(state, -1), place);
    if (type == LUA_TSTRING)
      order.emplace_back(std::string_view(lua_tostring(state, -1), lua_rawlen(state, -1)), place);
    if (type == LUA_TBOOLEAN) order.emplace_back(lua_toboolean(state, -1) != 0, place);
    if (std::ssize(order) < place)
      refuse("pairs(t) needs keys that are numbers, texts or booleans.");
    lua_pushvalue(state, -1);
    lua_rawseti(state, 2, place);
  }
  std::ranges::sort(order);
  lua_pushvalue(state, 1);
  lua_createtable(state, static_cast<int>(order.size()), 0);
  for (Index k = 0; k < std::ssize(order); ++k) {
    lua_rawgeti(state, 2, order[k].second);
    lua_rawseti(state, -2, k + 1);
  }
  lua_pushinteger(state, 0);
  lua_pushcclosure(state, Sandbox::guarded<nextPair>, 3);
  return 1;
}

/// A table with holes can claim any length.
Index lengthOf(lua_State* state, const char* call) {
  requireTable(state, call);
  return static_cast<Index>(std::min<lua_Unsigned>(lua_rawlen(state, 1), lua_Unsigned{1} << 40U));
}

void moveEntry(lua_State* state, Index from, Index to) {
  Sandbox::of(state).spend(1);
  lua_rawgeti(state, 1, from);
  lua_rawseti(state, 1, to);
}

int insert(lua_State* state) {
  constexpr const char* kCall = "table.insert(t, place, value)";
  const Index end = lengthOf(state, kCall) + 1;
  const Index place = lua_gettop(state) > 2 ? placeArgument(state, {2, "place", kCall}, end) : end;
  lua_settop(state, std::clamp(lua_gettop(state), 2, 3));
  for (Index k = end; k > place; --k) moveEntry(state, k - 1, k);
  lua_rawseti(state, 1, place);
  return 0;
}

int remove(lua_State* state) {
  constexpr const char* kCall = "table.remove(t, place)";
  const Index last = lengthOf(state, kCall);
  if (last == 0) return 0;
  const Index place =
      lua_gettop(state) > 1 ? placeArgument(state, {2, "place", kCall}, last) : last;
  lua_rawgeti(state, 1, place);
  for (Index k = place; k <= last; ++k) moveEntry(state, k + 1, k);
  return 1;
}

int type(lua_State* state) {
  lua_pushstring(state, isVector(state, 1) ? "vector" : luaL_typename(state, 1));
  return 1;
}

int toString(lua_State* state) {
  Sandbox::of(state).spend(100);
  lua_pushstring(state, textOf(state, 1).c_str());
  return 1;
}

int error(lua_State* state) {
  refuse("{}",
         lua_isnone(state, 1) ? "the script stopped itself." : printable(textOf(state, 1), 300));
}

int assertion(lua_State* state) {
  if (lua_toboolean(state, 1) != 0) return lua_gettop(state);
  refuse("{}", lua_isnone(state, 2) ? "an assertion failed." : printable(textOf(state, 2), 300));
}

}  // namespace

void openBaseLibrary(lua_State* state) {
  luaopen_math(state);
  for (const char* unseeded : {"random", "randomseed"}) {
    lua_pushnil(state);
    lua_setfield(state, -2, unseeded);
  }
  lua_setglobal(state, "math");

  lua_newtable(state);
  lua_pushcfunction(state, Sandbox::guarded<insert>);
  lua_setfield(state, -2, "insert");
  lua_pushcfunction(state, Sandbox::guarded<remove>);
  lua_setfield(state, -2, "remove");
  lua_setglobal(state, "table");

  lua_register(state, "ipairs", Sandbox::guarded<ipairs>);
  lua_register(state, "pairs", Sandbox::guarded<pairs>);
  lua_register(state, "type", Sandbox::guarded<type>);
  lua_register(state, "tostring", Sandbox::guarded<toString>);
  lua_register(state, "error", Sandbox::guarded<error>);
  lua_register(state, "assert", Sandbox::guarded<assertion>);
}

}  // namespace sarah::lua
