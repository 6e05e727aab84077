#pragma once

#include <vector>

#include "ui/plot/plot_frame.h"

/// The parts of layOutPlot() that place one kind of text each.
namespace sarah::ui {

inline constexpr Type kTickType{0.92};

bool hasTurnedYLabel(const PlotModel& plot, const Theme& theme);
/// The title, formula and subtitle, in as many lines as `width` needs, from the origin.
std::vector<Inscription> layOutHeading(const PlotModel& plot, double width, const Theme& theme);

/// The margin that the curves' names need at the right, in a cell of this width; 0 without any.
double roomForCurveNames(const PlotModel& plot, double cellWidth, const Theme& theme);
/// These add to a frame whose area is settled.
void placeCurveNames(PlotFrame& frame, const PlotModel& plot, const Theme& theme);
void placeCaptions(PlotFrame& frame, const PlotModel& plot, const Theme& theme);
void placeLandscapeAxes(PlotFrame& frame, const PlotModel& plot, const Theme& theme);

}  // namespace sarah::ui
