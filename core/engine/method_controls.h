#pragma once

#include <optional>
#include <string>

#include "core/engine/experiment.h"
#include "core/methods/method_info.h"

/// The controls for a method's parameters, which the window and the exports offer alike.
namespace sarah {

struct MethodControl {
  /// The method's place in the experiment.
  std::size_t index;
  const ParameterInfo* parameter;
};

/// What an id such as "0.step" stands for. Empty for any other kind of id.
std::optional<MethodControl> methodControl(const Experiment& experiment, const std::string& id);

struct ParameterSlider {
  Quantity value;
  /// As factors of the value's unit. It covers the same values, whichever unit they are written in.
  Span range;
  bool isWhole = false;
};

/// `parameter` must be a numerical one.
ParameterSlider sliderOf(const MethodSpec& method, const ParameterInfo& parameter,
                         const Constants& constants);

}  // namespace sarah
