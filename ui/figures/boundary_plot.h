#pragma once

#include "ui/figures/figure_input.h"
#include "ui/figures/regions_plot.h"

namespace sarah::ui {

/// Two-feature data, and each run's decision boundary at the timeline. Empty for other problems.
std::optional<RegionsPlot> boundaryPlot(const FigureInput& input);

}  // namespace sarah::ui
