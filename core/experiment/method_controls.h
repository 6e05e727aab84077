#pragma once

#include "core/experiment/control.h"
#include "core/methods/method_info.h"

/// The controls of a method: one for each parameter, "0.step", and "0.shown" and "0.label".
namespace sarah {

struct MethodControl {
  /// The method's place in the experiment.
  std::size_t index;
  const ParameterInfo* parameter;
};

/// What an id such as "0.step" stands for. Empty for any id but a parameter's.
std::optional<MethodControl> methodControl(const Experiment& experiment, const std::string& id);
/// Such as "SARAH η".
std::string parameterName(const Experiment& experiment, const MethodControl& control);

std::vector<ControlInfo> controlsOfMethod(const Experiment& experiment, std::size_t index);
/// Empty for any id but one of those.
std::optional<ControlInfo> findControlOfMethod(const Experiment& experiment, const std::string& id);

/// `parameter` must be a numerical one.
ParameterSlider sliderOf(const MethodSpec& method, const ParameterInfo& parameter,
                         const Constants& constants);

}  // namespace sarah
