#pragma once

#include "core/experiment/control.h"

/// The list of controls.
namespace sarah {

/// All but those of the methods, which come and go with them.
const std::vector<ControlInfo>& fixedControls();
/// One of those, for an id that the program itself has written.
const ControlInfo& fixedControl(std::string_view id);
/// Those whose ids begin with the group's name and a dot, such as "generate.n".
std::vector<const ControlInfo*> controlGroup(const std::string& group);

/// All that the experiment has: each method's, then the fixed ones that exist there.
std::vector<ControlInfo> controlsOf(const Experiment& experiment);
/// Empty if the experiment has no such control.
std::optional<ControlInfo> findControl(const Experiment& experiment, const std::string& id);

/// What one of them is called away from its panel, such as "SARAH η" or "Label noise".
std::string controlName(const Experiment& experiment, const std::string& id);

}  // namespace sarah
