#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

/// A quadratic's handles are one of these, a space, and its place among the components.
inline constexpr const char* kCentreHandle = "centre";
inline constexpr const char* kFirstAxisHandle = "first";
inline constexpr const char* kSecondAxisHandle = "second";

/// Draws the quadratics as ellipses, with handles to move and stretch them.
void addShapes(PlotModel& plot, const FigureInput& input);

}  // namespace sarah::ui
