#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

/// Two-feature data, and each run's decision boundary at the timeline. Empty for other problems.
std::optional<PlotModel> boundaryPlot(const FigureInput& input);

}  // namespace sarah::ui
