#include "core/methods/scripts/vectors.h"

#include <array>
#include <functional>
#include <type_traits>

#include "core/methods/scripts/journal.h"
#include "core/methods/scripts/plain_errors.h"
#include "core/support/text.h"

namespace sarah::lua {
namespace {

/// Its address is the registry's key for the metatable.
constexpr char kMetatable = 0;

bool isNumber(lua_State* state, int index) {
  return lua_type(state, index) == LUA_TNUMBER;
}

[[noreturn]] void refuseOperands(lua_State* state) {
  std::string first = whatItIs(state, 1, "the left side");
  std::string second = whatItIs(state, 2, "the right side");
  if (!isVector(state, 1) && isVector(state, 2)) std::swap(first, second);
  refuse("{}, but {}.", first, second);
}

/// Of two vectors, or of a vector and a number either way round.
template <class Operation>
int combine(lua_State* state, Operation operation) {
  const bool left = isVector(state, 1);
  const bool right = isVector(state, 2);
  if (left && right && vectorAt(state, 1).size() == vectorAt(state, 2).size()) {
    const VectorView a = vectorAt(state, 1);
    const VectorView b = vectorAt(state, 2);
    pushVector(state, a.size()) = a.binaryExpr(b, operation);
  } else if (left && isNumber(state, 2)) {
    const VectorView a = vectorAt(state, 1);
    const double b = lua_tonumber(state, 2);
    pushVector(state, a.size()) = a.unaryExpr([&](double entry) { return operation(entry, b); });
  } else if (right && isNumber(state, 1)) {
    const double a = lua_tonumber(state, 1);
    const VectorView b = vectorAt(state, 2);
    pushVector(state, b.size()) = b.unaryExpr([&](double entry) { return operation(a, entry); });
  } else {
    refuseOperands(state);
  }
  return 1;
}

/// The operands' weights, if the result is a weighted sum of them.
template <class Operation>
std::optional<std::array<double, 2>> weightsOfOperands(lua_State* state) {
  constexpr bool kAdds = std::is_same_v<Operation, std::plus<double>>;
  constexpr bool kSubtracts = std::is_same_v<Operation, std::minus<double>>;
  constexpr bool kMultiplies = std::is_same_v<Operation, std::multiplies<double>>;
  constexpr bool kDivides = std::is_same_v<Operation, std::divides<double>>;
  // A vector reads as the number 0, and a number as a null address, which holds no gradient.
  const double a = lua_tonumber(state, 1);
  const double b = lua_tonumber(state, 2);
  std::optional<std::array<double, 2>> weights;
  if ((kAdds || kSubtracts) && a == 0 && b == 0) weights = {1, kAdds ? 1.0 : -1.0};
  if (kMultiplies && isVector(state, 1) != isVector(state, 2)) weights = {b, a};
  if (kDivides && !isVector(state, 2)) weights = {1 / b, 0};
  return weights;
}

template <class Operation>
int arithmetic(lua_State* state) {
  const std::optional<std::array<double, 2>> weights = weightsOfOperands<Operation>(state);
  const auto isOperand = [state](int k) { return isVector(state, k) || isNumber(state, k); };
  if (weights && std::isfinite((*weights)[0] + (*weights)[1] + lua_tonumber(state, 2)) &&
      isOperand(1) && isOperand(2) && tryPushSumOfArguments(state, (*weights)[0], (*weights)[1]))
    return 1;
  combine(state, Operation());
  Sandbox& sandbox = Sandbox::of(state);
  if (Journal* journal = sandbox.journal(); journal != nullptr && weights) {
    const void* result = lua_touserdata(state, -1);
    journal->noteNoGradient(result);
    for (const int k : {1, 2})
      journal->noteAdded(result, lua_touserdata(state, k), weights->at(k - 1));
  }
  for (const int k : {1, 2}) {
    if (!std::isfinite(lua_tonumber(state, k)) && isOrdinary(state, 3 - k))
      sandbox.noteBadValue(state, "uses a number that is not finite");
  }
  if constexpr (std::is_same_v<Operation, std::divides<double>>) {
    if (!vectorAt(state, -1).allFinite() && isOrdinary(state, 1) && isOrdinary(state, 2))
      sandbox.noteBadValue(state, "divides by zero");
  }
  return 1;
}

struct Power {
  double operator()(double base, double exponent) const {
    return exponent == 2 ? base * base : std::pow(base, exponent);
  }
};

/// min and max take two or more values. Of two numbers they give one back as it came, so that a
/// whole number stays whole.
template <bool Larger>
int extreme(lua_State* state) {
  const auto wins = [](double other, double held) { return Larger ? other > held : other < held; };
  do {
    if (isNumber(state, 1) && isNumber(state, 2)) {
      lua_pushvalue(state, wins(lua_tonumber(state, 2), lua_tonumber(state, 1)) ? 2 : 1);
    } else {
      combine(state, [&](double a, double b) { return wins(b, a) ? b : a; });
    }
    Sandbox::of(state).spend(lua_gettop(state));
    lua_replace(state, 1);
    lua_remove(state, 2);
  } while (lua_gettop(state) > 1);
  return 1;
}

template <class Function>
int mapEntries(lua_State* state, const char* call, Function function) {
  if (isNumber(state, 1)) {
    lua_pushnumber(state, function(lua_tonumber(state, 1)));
    return 1;
  }
  if (!isVector(state, 1)) refuseArgument(state, {1, "x", call}, "a number or a vector");
  const VectorView values = vectorAt(state, 1);
  pushVector(state, values.size()) = values.unaryExpr(function);
  return 1;
}

int negate(lua_State* state) {
  mapEntries(state, "-x", [](double x) { return -x; });
  if (Journal* journal = Sandbox::of(state).journal()) {
    journal->noteNoGradient(lua_touserdata(state, -1));
    journal->noteAdded(lua_touserdata(state, -1), lua_touserdata(state, 1), -1);
  }
  return 1;
}

int squareRoot(lua_State* state) {
  return mapEntries(state, "sqrt(x)", [state](double x) {
    if (x < 0) Sandbox::of(state).noteBadValue(state, "takes the root of a negative number");
    return std::sqrt(x);
  });
}

int absolute(lua_State* state) {
  return mapEntries(state, "abs(x)", [](double x) { return std::abs(x); });
}

int sign(lua_State* state) {
  return mapEntries(state, "sign(x)",
                    [](double x) { return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x); });
}

int pushReduced(lua_State* state, Index size, double value) {
  Sandbox::of(state).spend(size / 8);
  lua_pushnumber(state, value);
  return 1;
}

int pushProduct(lua_State* state, const VectorView& a, double value) {
  if (Journal* journal = Sandbox::of(state).journal())
    journal->noteNorm(Sandbox::currentLine(state));
  return pushReduced(state, a.size(), value);
}

int dot(lua_State* state) {
  const VectorView a = vectorArgument(state, {1, "a", "dot(a, b)"});
  return pushProduct(state, a, a.dot(vectorArgument(state, {2, "b", "dot(a, b)"}, a.size())));
}

int norm2(lua_State* state) {
  const VectorView a = vectorArgument(state, {1, "a", "norm2(a)"});
  return pushProduct(state, a, a.squaredNorm());
}

Index listLength(lua_State* state, const Argument& argument, const char* wanted) {
  const auto length = lua_istable(state, 1) ? static_cast<Index>(lua_rawlen(state, 1)) : 0;
  if (length <= 0) refuseArgument(state, argument, wanted);
  Sandbox::of(state).spend(length);
  return length;
}

int mean(lua_State* state) {
  if (isVector(state, 1))
    return pushReduced(state, vectorAt(state, 1).size(), vectorAt(state, 1).mean());
  const Index length = listLength(state, {1, "x", "mean(x)"}, "a vector or a list of vectors");
  Vector total;
  for (Index k = 1; k <= length; ++k) {
    lua_settop(state, 1);
    lua_rawgeti(state, 1, k);
    const VectorView entry = vectorArgument(state, {2, "an entry of x", "mean(x)"}, total.size());
    if (k == 1) total.setZero(entry.size());
    total += entry;
    Sandbox::of(state).spend(entry.size() / 8);
  }
  pushVector(state, total.size()) = total / static_cast<double>(length);
  if (Journal* journal = Sandbox::of(state).journal()) {
    const void* result = lua_touserdata(state, -1);
    journal->noteNoGradient(result);
    for (Index k = 1; k <= length; ++k) {
      lua_rawgeti(state, 1, k);
      journal->noteAdded(result, lua_touserdata(state, -1), 1 / static_cast<double>(length));
      lua_pop(state, 1);
    }
  }
  return 1;
}

int fromList(lua_State* state) {
  lua_settop(state, 1);
  Eigen::Map<Vector> made =
      pushVector(state, listLength(state, {1, "t", "vector(t)"}, "a list of numbers"));
  for (Index k = 0; k < made.size(); ++k) {
    lua_rawgeti(state, 1, k + 1);
    made[k] = numberArgument(state, {3, "an entry of t", "vector(t)"});
    lua_pop(state, 1);
  }
  return 1;
}

int entry(lua_State* state) {
  if (lua_type(state, 2) == LUA_TSTRING) {
    if (std::string_view(lua_tostring(state, 2)) == "copy")
      refuse("no copy is needed, since a vector never changes. Write before = w.");
    refuse("a vector has no {}. It has coordinates such as w[1], and the length #w.",
           inQuotes(lua_tostring(state, 2)));
  }
  const VectorView values = vectorAt(state, 1);
  lua_pushnumber(state, values[placeArgument(state, {2, "j", "v[j]"}, values.size()) - 1]);
  return 1;
}

int refuseChange(lua_State* /*state*/) {
  throw InputError(
      "a vector cannot be changed. Make a new one by arithmetic, or with vector({1, 2}).");
}

int length(lua_State* state) {
  lua_pushinteger(state, vectorAt(state, 1).size());
  return 1;
}

int equal(lua_State* state) {
  const VectorView a = vectorAt(state, 1);
  const VectorView b = vectorAt(state, 2);
  Sandbox::of(state).spend(a.size() / 8);
  lua_pushboolean(state, a.size() == b.size() && a == b ? 1 : 0);
  return 1;
}

int concatenate(lua_State* state) {
  Sandbox::of(state).spend(100);
  const std::string text = textOf(state, 1) + textOf(state, 2);
  lua_pushlstring(state, text.data(), text.size());
  return 1;
}

}  // namespace

bool isOrdinary(lua_State* state, int index) {
  constexpr double kLargest = 1e50;
  return isVector(state, index) ? (vectorAt(state, index).array().abs() < kLargest).all()
                                : std::abs(lua_tonumber(state, index)) < kLargest;
}

void* pushVectorOfBytes(lua_State* state, Index size, std::size_t bytes, int userValues) {
  constexpr Index kStepsToAllocate = 10;
  Sandbox::of(state).spend(kStepsToAllocate + size / 8);
  void* numbers = lua_newuserdatauv(state, bytes, userValues);
  lua_rawgetp(state, LUA_REGISTRYINDEX, &kMetatable);
  lua_setmetatable(state, -2);
  if (Journal* journal = Sandbox::of(state).journal())
    journal->noteVector(numbers, Sandbox::currentLine(state));
  return numbers;
}

Eigen::Map<Vector> pushVector(lua_State* state, Index size) {
  return {static_cast<double*>(pushVectorOfBytes(state, size, sizeof(double) * size, 0)), size};
}

void refuseArgument(lua_State* state, const Argument& argument, const std::string& wanted) {
  refuse("in {}, {} must be {}, but {}.", argument.call, argument.role, wanted,
         whatItIs(state, argument.index, "it"));
}

VectorView vectorArgument(lua_State* state, const Argument& argument, Index size) {
  if (!isVector(state, argument.index) ||
      (size > 0 && vectorAt(state, argument.index).size() != size))
    refuseArgument(state, argument, size > 0 ? fmt::format("a vector of {}", size) : "a vector");
  return vectorAt(state, argument.index);
}

double numberArgument(lua_State* state, const Argument& argument) {
  if (!isNumber(state, argument.index)) refuseArgument(state, argument, "a number");
  return lua_tonumber(state, argument.index);
}

Index placeArgument(lua_State* state, const Argument& argument, Index most) {
  const Index place = isNumber(state, argument.index) ? lua_tointeger(state, argument.index) : 0;
  if (place < 1 || place > most)
    refuseArgument(state, argument, fmt::format("a whole number from 1 to {}", most));
  return place;
}

std::string textOf(lua_State* state, int index) {
  constexpr Index kMostShown = 8;
  if (isVector(state, index)) {
    const VectorView values = vectorAt(state, index);
    std::vector<std::string> shown;
    for (const double value : values.head(std::min(values.size(), kMostShown)))
      shown.push_back(fmt::format("{:.6g}", value));
    if (values.size() > kMostShown) shown.push_back(fmt::format("… {} in all", values.size()));
    return fmt::format("({})", joined(shown));
  }
  if (lua_isinteger(state, index) != 0) return fmt::format("{}", lua_tointeger(state, index));
  if (isNumber(state, index)) return fmt::format("{:.14g}", lua_tonumber(state, index));
  if (lua_type(state, index) == LUA_TSTRING) return lua_tostring(state, index);
  if (lua_isboolean(state, index)) return lua_toboolean(state, index) != 0 ? "true" : "false";
  return kindOf(state, index);
}

void openVectors(lua_State* state) {
  const std::array<luaL_Reg, 12> operators{
      {{"__add", Sandbox::guarded<arithmetic<std::plus<double>>>},
       {"__sub", Sandbox::guarded<arithmetic<std::minus<double>>>},
       {"__mul", Sandbox::guarded<arithmetic<std::multiplies<double>>>},
       {"__div", Sandbox::guarded<arithmetic<std::divides<double>>>},
       {"__pow", Sandbox::guarded<arithmetic<Power>>},
       {"__unm", Sandbox::guarded<negate>},
       {"__index", Sandbox::guarded<entry>},
       {"__newindex", Sandbox::guarded<refuseChange>},
       {"__len", Sandbox::guarded<length>},
       {"__eq", Sandbox::guarded<equal>},
       {"__concat", Sandbox::guarded<concatenate>},
       {nullptr, nullptr}}};
  lua_newtable(state);
  luaL_setfuncs(state, operators.data(), 0);
  lua_pushliteral(state, "vector");
  lua_setfield(state, -2, "__name");
  lua_rawsetp(state, LUA_REGISTRYINDEX, &kMetatable);

  lua_register(state, "dot", Sandbox::guarded<dot>);
  lua_register(state, "norm2", Sandbox::guarded<norm2>);
  lua_register(state, "sqrt", Sandbox::guarded<squareRoot>);
  lua_register(state, "abs", Sandbox::guarded<absolute>);
  lua_register(state, "sign", Sandbox::guarded<sign>);
  lua_register(state, "min", Sandbox::guarded<extreme<false>>);
  lua_register(state, "max", Sandbox::guarded<extreme<true>>);
  lua_register(state, "mean", Sandbox::guarded<mean>);
  lua_register(state, "vector", Sandbox::guarded<fromList>);
}

}  // namespace sarah::lua
