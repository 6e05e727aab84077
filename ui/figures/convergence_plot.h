#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

inline constexpr const char* kTargetHandle = "target";

/// One measure of every visible run, against passes, updates or seconds.
PlotModel convergencePlot(const FigureInput& input, Measure measure);

/// The measure's axis, which says "best found" where F* is not certified.
Axis measureAxis(const Results& results, Measure measure);

}  // namespace sarah::ui
