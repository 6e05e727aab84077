#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/experiment/experiment.h"

/// An experiment at several values of one control, for exports that cannot run it themselves.
namespace sarah {

struct Variation {
  /// As one would type it.
  std::string value;
  Experiment experiment;
};

/// Rising round values around the control's present one, which is among them.
struct Ladder {
  std::vector<Variation> rungs;
  std::size_t present = 0;
};

/// `control` is one of availableControls(). Empty for one with no such values, such as the start.
Ladder ladderOf(const Experiment& experiment, const std::string& control,
                const Constants& constants);

/// The controls that are numerical parameters of a visible method, such as "0.step".
std::vector<std::string> sweepableControls(const Experiment& experiment);

/// Values of one of those, evenly spaced on a logarithmic scale. `request` is its id, perhaps with
/// a range: "0.step=0.01/L:2/L". Without one, it reaches ten times as far each way as the present
/// value, within the control's slider. Throws InputError with the cause.
std::vector<Variation> sweepOf(const Experiment& experiment, const std::string& request,
                               const Constants& constants, Index count);

}  // namespace sarah
