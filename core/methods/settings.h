#pragma once

#include "core/methods/method_info.h"

namespace sarah {

/// Rounded half up, and at least 1.
double roundedCount(double value);

/// The value that `spec` gives a parameter, or else its default.
ParameterValue effectiveValue(const MethodSpec& spec, const ParameterInfo& parameter,
                              const Constants& constants);

/// As a file or a field has it: "0.5/L", "uniform" or "true".
std::string valueText(const ParameterValue& value);

/// Throws InputError if `value` is outside the parameter's range. A multiple of n or L is checked
/// in full only once there are `constants` to resolve it with.
void checkQuantity(const ParameterInfo& parameter, const Quantity& value,
                   const Constants* constants);

/// A method's parameters as plain numbers for one problem, all checked on construction.
class Settings {
 public:
  Settings(const MethodSpec& spec, const Constants& constants);

  const MethodInfo& method() const;
  /// Whether the spec sets it, rather than leaving it at its default.
  bool isGiven(const std::string& key) const { return spec_.parameters.contains(key); }
  double number(const std::string& key) const { return numbers_.at(key); }
  /// Rounded half up, and at least 1.
  Index count(const std::string& key) const;
  const std::string& choice(const std::string& key) const { return choices_.at(key); }
  bool flag(const std::string& key) const { return number(key) != 0; }
  bool has(const std::string& key) const {
    return numbers_.contains(key) || choices_.contains(key);
  }

 private:
  MethodSpec spec_;
  std::map<std::string, double> numbers_;
  std::map<std::string, std::string> choices_;
};

}  // namespace sarah
