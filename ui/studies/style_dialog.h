#pragma once

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// Edits a plot's title, axis labels and limits. Each field applies as it is left, and can be
/// undone.
void showStyleDialog(Laboratory& lab, FigureView& view, const PlotModel& plot);

}  // namespace sarah::ui
