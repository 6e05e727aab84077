#include "core/methods/scripts/deferred_sums.h"

#include <algorithm>
#include <array>
#include <memory>

#include "core/methods/scripts/vectors.h"
#include "core/support/simd.h"

namespace sarah::lua {
namespace {

constexpr int kMostOperands = 4;

/// Its rows follow it in the same userdata. That holds the operands, which are plain vectors, as
/// its user values, and so keeps them alive.
struct DeferredSum {
  Index size = 0;
  int operandCount = 0;
  std::array<const double*, kMostOperands> operands{};
  std::array<double, kMostOperands> weights{};
  std::size_t rowCount = 0;

  std::span<WeightedRow> rows() { return {reinterpret_cast<WeightedRow*>(this + 1), rowCount}; }
  bool isWorkedOut() const { return operandCount == 1 && weights[0] == 1 && rowCount == 0; }
};

DeferredSum& sumAt(lua_State* state, int index) {
  return *static_cast<DeferredSum*>(lua_touserdata(state, index));
}

DeferredSum& pushEmptySum(lua_State* state, Index size, std::size_t mostRows) {
  void* room = pushVectorOfBytes(state, size, sizeof(DeferredSum) + mostRows * sizeof(WeightedRow),
                                 kMostOperands);
  return *std::construct_at(static_cast<DeferredSum*>(room), DeferredSum{size});
}

/// Pops a plain vector, and adds it to the sum that is then on top.
void addOperand(lua_State* state, DeferredSum& sum, double weight) {
  const auto* numbers = static_cast<const double*>(lua_touserdata(state, -1));
  const auto known = std::span(sum.operands).first(sum.operandCount);
  const auto place = static_cast<int>(std::ranges::find(known, numbers) - known.begin());
  sum.operandCount = std::max(sum.operandCount, place + 1);
  sum.operands.at(place) = numbers;
  sum.weights.at(place) += weight;
  lua_setiuservalue(state, -2, place + 1);
}

/// Adds the vector at `index` to the sum on top.
void addVector(lua_State* state, int index, DeferredSum& sum, double weight) {
  if (!isSum(state, index)) {
    lua_pushvalue(state, index);
    addOperand(state, sum, weight);
    return;
  }
  DeferredSum& added = sumAt(state, index);
  for (int k = 0; k < added.operandCount; ++k) {
    lua_getiuservalue(state, index, k + 1);
    addOperand(state, sum, weight * added.weights.at(k));
  }
  for (const WeightedRow& term : added.rows()) {
    ++sum.rowCount;
    sum.rows().back() = {term.row, weight * term.weight};
  }
}

}  // namespace

std::span<const double> numbersOfSum(lua_State* state, int index) {
  DeferredSum& sum = sumAt(state, index);
  const auto size = static_cast<std::size_t>(sum.size);
  if (sum.isWorkedOut()) return {sum.operands[0], size};
  index = lua_absindex(state, index);
  // It has been paid for already, and it never reaches the script as a value of its own.
  auto* numbers = static_cast<double*>(lua_newuserdatauv(state, sizeof(double) * size, 0));
  simd::weightedSum(std::span(sum.operands).first(sum.operandCount), sum.weights.data(), numbers,
                    sum.size);
  for (const WeightedRow& term : sum.rows()) term.row->addTo(term.weight, numbers);
  lua_setiuservalue(state, index, 1);
  for (int k = 1; k < sum.operandCount; ++k) {
    lua_pushnil(state);
    lua_setiuservalue(state, index, k + 1);
  }
  sum = {sum.size, 1, {numbers}, {1}};
  return {numbers, size};
}

void pushSum(lua_State* state, int index, double weight, std::span<const WeightedRow> rows) {
  DeferredSum& sum = pushEmptySum(state, vectorAt(state, index).size(), rows.size());
  addVector(state, index, sum, weight);
  sum.rowCount = rows.size();
  std::ranges::copy(rows, sum.rows().begin());
}

bool tryPushSumOfArguments(lua_State* state, double first, double second) {
  constexpr std::size_t kMostRows = 1024;
  DeferredSum whole;
  bool defers = false;
  for (const int index : {1, 2}) {
    if (!isVector(state, index)) continue;
    const DeferredSum part = isSum(state, index)
                                 ? sumAt(state, index)
                                 : DeferredSum{vectorAt(state, index).size(), 1, {}, {1}};
    if (whole.size > 0 && whole.size != part.size) return false;
    defers = defers || !part.isWorkedOut();
    whole.size = part.size;
    whole.operandCount += part.operandCount;
    whole.rowCount += part.rowCount;
  }
  if (!defers || whole.operandCount > kMostOperands || whole.rowCount > kMostRows) return false;
  DeferredSum& sum = pushEmptySum(state, whole.size, whole.rowCount);
  if (isVector(state, 1)) addVector(state, 1, sum, first);
  if (isVector(state, 2)) addVector(state, 2, sum, second);
  return true;
}

}  // namespace sarah::lua
