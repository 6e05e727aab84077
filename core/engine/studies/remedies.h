#pragma once

#include "core/engine/experiment.h"

namespace sarah {

/// Makes the change for the method that the open study `panel` looks at. A remedy that asks for
/// another method adds it beside the present one, and turns the study to it.
void applyRemedy(Experiment& experiment, Panel panel, const Remedy& remedy,
                 const Constants& constants);

}  // namespace sarah
