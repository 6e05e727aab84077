#pragma once

#include "core/experiment/experiment.h"
#include "ui/plot/plot_model.h"

/// Applies what the user has set in a plot's menu.
namespace sarah::ui {

/// The key and the style of a plot on the experiment's front page.
std::string styleKeyOf(const PlotModel& plot, const Experiment& experiment);
PlotStyle styleOf(const PlotModel& plot, const Experiment& experiment);

/// The figure with its titles, limits, scales, notes and legend as the experiment's view has them,
/// and with only the plots that it asks for.
FigureModel finished(FigureModel figure, const Experiment& experiment);

/// A sentence on each formula in the user's titles, labels and notes that cannot be read.
std::vector<std::string> formulaFaultsOf(const Experiment& experiment);

}  // namespace sarah::ui
