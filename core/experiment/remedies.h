#pragma once

#include "core/experiment/experiment.h"

namespace sarah {

/// Makes the change for the method that the open study `panel` looks at. A remedy that asks for
/// another method adds it beside the present one, and turns the study to it.
void applyRemedy(Experiment& experiment, Panel panel, const Remedy& remedy,
                 const Constants& constants);

/// Gives the theory panel a method, a budget and a regulariser that meet its theorem, as far as
/// the problem allows.
void meetTheorem(Experiment& experiment, ProblemFacts facts);
/// The same, for the kind of problem that factsOf(constants) describes. It never lowers the budget.
void meetTheorem(Experiment& experiment, const Constants& constants);

}  // namespace sarah
