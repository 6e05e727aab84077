#pragma once

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// Puts a switch between 2D and 3D in the corner of the view's last plot of paths, while it has
/// one.
void addDepthSwitch(Laboratory& lab, FigureView& view);

}  // namespace sarah::ui
