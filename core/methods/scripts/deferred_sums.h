#pragma once

#include <span>

#include "core/data/feature_matrix.h"
#include "core/methods/scripts/sandbox.h"

/// On wide, sparse data a sampled gradient is λw plus a few rows. It is kept in that form, and so
/// is any weighted sum that it enters, until something reads the numbers. A whole estimate then
/// costs one sweep over d entries. To the script, such a sum is a vector like any other.
namespace sarah::lua {

struct WeightedRow {
  /// It must outlive the sandbox.
  const Row* row = nullptr;
  double weight = 0;
};

/// Whether the vector at `index` was made as a sum, whether or not that has been worked out since.
inline bool isSum(lua_State* state, int index) {
  const bool hasOperands = lua_getiuservalue(state, index, 1) != LUA_TNONE;
  lua_pop(state, 1);
  return hasOperands;
}

/// The numbers of such a vector, which are worked out at the first call.
std::span<const double> numbersOfSum(lua_State* state, int index);

/// Pushes weight·(the vector at `index`) + Σ rows.
void pushSum(lua_State* state, int index, double weight, std::span<const WeightedRow> rows);

/// Pushes the weighted sum of the first two arguments, of which one may be a number and is then
/// passed over. Returns false, and pushes nothing, if it is better worked out at once.
bool tryPushSumOfArguments(lua_State* state, double first, double second);

}  // namespace sarah::lua
