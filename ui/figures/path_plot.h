#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

inline constexpr const char* kStartHandle = "start";

/// The runs' paths over the contours: a plot each, or all in one. Empty if there is no plane.
std::vector<PlotModel> pathPlots(const FigureInput& input);

/// The same plane with only its contours and its optimum. The problem must have two variables.
PlotModel mechanismPlane(const FigureInput& input);

/// Says which paths leave a projection's view, if any do.
std::vector<Note> strayNotes(const FigureInput& input);

/// The method's rule, if the view asks for rules and it has one.
QString shownRule(const Results& results, std::size_t method);

}  // namespace sarah::ui
