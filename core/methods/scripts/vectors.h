#pragma once

#include "core/methods/scripts/deferred_sums.h"
#include "core/methods/scripts/sandbox.h"
#include "core/support/vector.h"

/// Vectors as immutable Lua values. They are the only userdata in a sandbox.
namespace sarah::lua {

using VectorView = Eigen::Map<const Vector>;

inline bool isVector(lua_State* state, int index) {
  return lua_type(state, index) == LUA_TUSERDATA;
}

inline VectorView vectorAt(lua_State* state, int index) {
  if (isSum(state, index)) {
    const std::span<const double> numbers = numbersOfSum(state, index);
    return {numbers.data(), std::ssize(numbers)};
  }
  return {static_cast<const double*>(lua_touserdata(state, index)),
          static_cast<Index>(lua_rawlen(state, index) / sizeof(double))};
}

/// Whether the number or vector at `index` is finite, and far from overflowing. What is not finite
/// and comes of such values is a fault of the script's, and not a run that has blown up.
bool isOrdinary(lua_State* state, int index);

/// Pushes a new vector, for the caller to fill, and charges the script for it.
Eigen::Map<Vector> pushVector(lua_State* state, Index size);
/// The same for one that is stored in another form.
void* pushVectorOfBytes(lua_State* state, Index size, std::size_t bytes, int userValues);

/// Argument number `index` of a call such as "grad(i, w)", in which it is called `role`. Each
/// throws InputError if the value is of another kind. A `size` of 0 accepts any vector.
struct Argument {
  int index;
  const char* role;
  const char* call;
};
VectorView vectorArgument(lua_State* state, const Argument& argument, Index size = 0);
double numberArgument(lua_State* state, const Argument& argument);
/// A whole number from 1 to `most`.
Index placeArgument(lua_State* state, const Argument& argument, Index most);
[[noreturn]] void refuseArgument(lua_State* state, const Argument& argument,
                                 const std::string& wanted);

/// A value as print shows it. It never holds an address, so it is the same in every run.
std::string textOf(lua_State* state, int index);

/// Adds the operators, and the functions that need no problem: dot, norm2, sqrt and so on.
void openVectors(lua_State* state);

}  // namespace sarah::lua
