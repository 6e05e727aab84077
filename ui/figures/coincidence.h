#pragma once

#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// Pale, solid and wider, so that it shows on both sides of the `layers` curves on top of it.
Stroke underlay(const Stroke& stroke, Index layers);

/// Curves that mostly coincide would merge into a colour of neither, so the lower becomes an
/// underlay. `wholeCurves` has each curve to its end, so that playing does not change this.
void separateCoincidingCurves(PlotModel& plot, const std::vector<std::vector<Point>>& wholeCurves);

}  // namespace sarah::ui
