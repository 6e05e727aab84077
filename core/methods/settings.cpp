#include "core/methods/settings.h"

#include <algorithm>
#include <cmath>

#include "core/methods/registry.h"
#include "core/support/errors.h"

namespace sarah {

double roundedCount(double value) {
  return std::max(1.0, std::floor(value + 0.5));
}

ParameterValue effectiveValue(const MethodSpec& spec, const ParameterInfo& parameter,
                              const Constants& constants) {
  if (const auto given = spec.parameters.find(parameter.key); given != spec.parameters.end()) {
    return given->second;
  }
  if (!parameter.follows.empty()) {
    return effectiveValue(spec, *methodInfo(spec).findParameter(parameter.follows), constants);
  }
  if (parameter.computeStandard) return parameter.computeStandard(spec.parameters, constants);
  const auto* quantity = std::get_if<Quantity>(&parameter.standard);
  if (quantity != nullptr && parameter.standardWithoutL > 0 && !quantity->tryResolve(constants)) {
    return Quantity(parameter.standardWithoutL);
  }
  return parameter.standard;
}

std::string valueText(const ParameterValue& value) {
  if (const auto* number = std::get_if<Quantity>(&value)) return number->text();
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  return std::get<std::string>(value);
}

void checkQuantity(const ParameterInfo& parameter, const Quantity& value,
                   const Constants* constants) {
  const auto fail = [&](const std::string& rule) {
    refuse("{} = {} is out of range: it must be {}.", parameter.key, value.text(), rule);
  };
  if ((value.factor() < 0 && parameter.valid.low >= 0) ||
      (value.factor() == 0 && !parameter.zeroAllowed)) {
    fail(parameter.zeroAllowed ? "at least 0" : "above 0");
  }
  if (constants == nullptr && !value.isNumber()) return;
  const double number = constants != nullptr ? value.resolve(*constants) : value.factor();
  if (number < parameter.valid.low) fail(fmt::format("at least {}", parameter.valid.low));
  if (number > parameter.valid.high) fail(fmt::format("at most {}", parameter.valid.high));
}

Settings::Settings(const MethodSpec& spec, const Constants& constants) : spec_(spec) {
  const MethodInfo& method = methodInfo(spec);
  for (const auto& [key, value] : spec.parameters) {
    const ParameterInfo* parameter = method.findParameter(key);
    if (parameter == nullptr) refuse("it has no parameter \"{}\".", key);
    if (value.index() != parameter->standard.index()) refuse("\"{}\" has the wrong type.", key);
  }
  for (const ParameterInfo& parameter : method.parameters) {
    const ParameterValue value = effectiveValue(spec, parameter, constants);
    if (const auto* quantity = std::get_if<Quantity>(&value)) {
      checkQuantity(parameter, *quantity, &constants);
      const bool inherited = !parameter.follows.empty() && !spec.parameters.contains(parameter.key);
      const double number = quantity->resolve(constants);
      const bool whole = parameter.kind == ParameterKind::Count || inherited;
      numbers_[parameter.key] = whole ? roundedCount(number) : number;
    } else if (const auto* choice = std::get_if<std::string>(&value)) {
      if (std::ranges::count(parameter.choices, *choice) == 0) {
        refuse("\"{}\" is not a choice of {}.", *choice, parameter.key);
      }
      choices_[parameter.key] = *choice;
    } else {
      numbers_[parameter.key] = std::get<bool>(value) ? 1 : 0;
    }
  }
}

const MethodInfo& Settings::method() const {
  return methodInfo(spec_);
}

Index Settings::count(const std::string& key) const {
  return static_cast<Index>(roundedCount(number(key)));
}

}  // namespace sarah
