#pragma once

#include "core/experiment/experiment.h"
#include "ui/plot/plot_model.h"

/// Applies what the user has set in a plot's menu.
namespace sarah::ui {

/// The key and the style of a plot on the experiment's front page.
std::string styleKeyOf(const PlotModel& plot, const Experiment& experiment);
PlotStyle styleOf(const PlotModel& plot, const Experiment& experiment);

/// The figure with its titles, limits, scales, notes and legend as the experiment's view has them,
/// and with only the plot that it asks for.
FigureModel finished(FigureModel figure, const Experiment& experiment);

}  // namespace sarah::ui
