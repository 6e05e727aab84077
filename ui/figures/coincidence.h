#pragma once

#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// How much wider a curve is drawn for each one that runs on top of it.
inline constexpr double kUnderlayWidth = 3.6;

/// Curves that mostly coincide would merge into a colour of neither, so the lower becomes a wide,
/// solid underlay. `wholeCurves` has each curve to its end, so that playing does not change this.
void separateCoincidingCurves(PlotModel& plot, const std::vector<std::vector<Point>>& wholeCurves);

}  // namespace sarah::ui
