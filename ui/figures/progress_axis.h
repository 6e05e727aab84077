#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

/// Gives a convergence plot the x axis that all of them share: its label, scale and range.
void useProgressAxis(PlotModel& plot, const FigureInput& input);

}  // namespace sarah::ui
