#pragma once

#include "ui/plot/plot_model.h"

/// Changes to a figure that has been built.
namespace sarah::ui {

/// Redraws a plot's curves, bands, marks and lines on another scale. Its box then holds the curves.
void useScale(PlotModel& plot, double Point::*coordinate, bool logarithmic);

/// Dims all that belongs to other methods, and draws this one's curves last.
void bringForward(FigureModel& figure, std::size_t method);

}  // namespace sarah::ui
