#include "core/engine/method_controls.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/methods/registry.h"
#include "core/methods/settings.h"

namespace sarah {

std::optional<MethodControl> methodControl(const Experiment& experiment, const std::string& id) {
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    for (const ParameterInfo& parameter : methodInfo(experiment.methods[k].spec).parameters) {
      if (id == fmt::format("{}.{}", k, parameter.key)) return MethodControl{k, &parameter};
    }
  }
  return std::nullopt;
}

ParameterSlider sliderOf(const MethodSpec& method, const ParameterInfo& parameter,
                         const Constants& constants) {
  const auto unitOf = [&](const Quantity& quantity) {
    return quantity.withFactor(1).tryResolve(constants).value_or(1);
  };
  auto value = std::get<Quantity>(effectiveValue(method, parameter, constants));
  const double standardUnit = unitOf(std::get<Quantity>(parameter.standard));
  Span values{parameter.slider.low * standardUnit, parameter.slider.high * standardUnit};
  const bool counts = parameter.kind == ParameterKind::Count;
  if (counts) values.low = std::max(values.low, 1.0);
  const bool isWhole = counts && value.isNumber();
  // A computed default, such as sqrt(n), runs as a whole number.
  if (isWhole) value = Quantity(roundedCount(value.factor()));
  return {value, {values.low / unitOf(value), values.high / unitOf(value)}, isWhole};
}

}  // namespace sarah
