#pragma once

#include "core/experiment/control_values.h"

/// The fixed controls that belong to no study, a group to a function.
namespace sarah {

std::vector<ControlInfo> runControls();
std::vector<ControlInfo> problemControls();
std::vector<ControlInfo> formulaControls();
std::vector<ControlInfo> viewControls();
std::vector<ControlInfo> figureControls();
std::vector<ControlInfo> pathControls();
std::vector<ControlInfo> dataControls();
std::vector<ControlInfo> generatorControls();

}  // namespace sarah
