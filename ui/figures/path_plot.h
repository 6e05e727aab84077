#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

inline constexpr const char* kStartHandle = "start";

/// The runs' paths over the contours: a plot each, or all in one. Empty if there is no plane.
std::vector<PlotModel> pathPlots(const FigureInput& input);

/// Says which paths leave a projection's view, if any do.
std::vector<Note> strayNotes(const FigureInput& input);

}  // namespace sarah::ui
