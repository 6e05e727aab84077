#pragma once

#include "core/experiment/experiment.h"

namespace sarah {

/// The experiment's visible runs, as a pin.
Pin pinOf(const Experiment& experiment);
/// Throws InputError if there is nothing new to pin, or no room for it.
void pinPresentRuns(Experiment& experiment);

/// The pin as an experiment of its own, which records what `experiment` plots.
Experiment pinnedExperiment(const Experiment& experiment, const Pin& pin);

/// A legend entry for each of the pin's methods, such as "SARAH, η = 0.2/L (pinned)". Unless the
/// pin has a label, it names what differs from the experiment as it is now.
std::vector<std::string> pinnedNames(const Experiment& experiment, const Pin& pin);

ProblemSpec withoutFiles(ProblemSpec problem);

}  // namespace sarah
