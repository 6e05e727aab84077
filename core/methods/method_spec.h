#pragma once

#include <map>
#include <string>
#include <variant>

#include "core/problems/quantity.h"

namespace sarah {

using ParameterValue = std::variant<Quantity, std::string, bool>;
using Parameters = std::map<std::string, ParameterValue>;

/// A method and its settings. Parameters that are left out take their defaults.
struct MethodSpec {
  std::string id;
  Parameters parameters;

  bool operator==(const MethodSpec&) const = default;
};

}  // namespace sarah
