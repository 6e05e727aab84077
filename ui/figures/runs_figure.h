#pragma once

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The main figure: paths above, convergence plots below, played up to `position` (0 to 1).
FigureModel runsFigure(const Results& results, double position, const Theme& theme);

}  // namespace sarah::ui
