#pragma once

#include <map>
#include <memory>
#include <string>
#include <variant>

#include "core/support/quantity.h"

namespace sarah {

struct Script;

using ParameterValue = std::variant<Quantity, std::string, bool>;
using Parameters = std::map<std::string, ParameterValue>;

/// A method and its settings. Parameters that are left out take their defaults.
struct MethodSpec {
  std::string id;
  Parameters parameters;
  /// The user's own script, with its description, if that is what the method is.
  std::shared_ptr<const Script> script;

  /// Whether the two differ at most in their settings. Scripts are compared by their text.
  bool isSameMethod(const MethodSpec& other) const;
  bool operator==(const MethodSpec& other) const {
    return isSameMethod(other) && parameters == other.parameters;
  }
};

}  // namespace sarah
