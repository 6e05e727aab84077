#pragma once

#include <memory>

#include "core/data/dataset.h"
#include "core/experiment/experiment.h"
#include "core/support/monitor.h"

namespace sarah {

/// Changes the kind of problem, with data, regulariser and steps that suit the new kind.
void switchKind(Experiment& experiment, ProblemKind kind);

void useFormulaPreset(Experiment& experiment, std::size_t index);

/// Changes to a built-in or catalogue data set, or with an empty name to generated data.
void switchData(Experiment& experiment, const std::string& name);

/// Loads an experiment's data and throws InputError if the experiment cannot run, so that a bad
/// file can be refused before it replaces anything. Returns the data, if it uses any.
std::shared_ptr<const PreparedData> loadAndCheck(const Experiment& experiment, Monitor& monitor);

}  // namespace sarah
