#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/experiment/experiment.h"

namespace sarah {

/// The values of a lesson's controls by id, as one would type them: {"0.step", "0.5/L"}.
using ControlSettings = std::map<std::string, std::string>;

/// The ids that ControlSettings may hold for this experiment. They are the controls that change a
/// run, and "0.shown" and so on for whether a method is drawn.
std::vector<std::string> settableControls(const Experiment& experiment);

/// Throws InputError, which names the control, for an unknown id or a bad value.
Experiment withSettings(Experiment experiment, const ControlSettings& settings);

/// Those of the controls `ids` that `changed` sets differently from `original`.
ControlSettings changedSettings(const Experiment& original, const Experiment& changed,
                                const std::vector<std::string>& ids);

/// Whether the two compute the same runs, however they show them.
bool haveSameRuns(const Experiment& a, const Experiment& b);

}  // namespace sarah
