#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

inline constexpr const char* kStartHandle = "start";
/// A quadratic's handles are one of these, a space, and its place among the components.
inline constexpr const char* kCentreHandle = "centre";
inline constexpr const char* kFirstAxisHandle = "first";
inline constexpr const char* kSecondAxisHandle = "second";

/// The runs' paths over the contours: a plot each, or all in one. Empty if there is no plane.
std::vector<PlotModel> pathPlots(const FigureInput& input);

}  // namespace sarah::ui
