#pragma once

#include <memory>

#include "core/methods/method_info.h"

struct lua_State;

/// A script's parameters: what its calls of param, count, choice and flag declare.
namespace sarah {

/// One such call.
struct Declaration {
  std::string key;
  ParameterKind kind = ParameterKind::Real;
  /// Empty if the default is an expression that has not been evaluated.
  std::optional<ParameterValue> standard;
  double standardWithoutL = 0;
  std::vector<std::string> choices;
};

/// The parameters in the order in which the text names them. They come from reading the text, so a
/// script keeps its sliders while it has a fault. A default such as sqrt(n) is worked out for each
/// problem, by running the script as far as its first gradient.
std::vector<ParameterInfo> declaredParameters(const std::shared_ptr<const std::string>& source);

/// Gives the value of a declared parameter.
using ParameterSource = std::function<ParameterValue(const Declaration&)>;

/// Adds param, count, choice and flag, and the constants n, d, L and so on. `values` must outlive
/// the state, and gives numbers as plain quantities.
void openParameters(lua_State* state, const Constants& constants, const ParameterSource& values);

}  // namespace sarah
