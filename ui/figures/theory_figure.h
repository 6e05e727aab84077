#pragma once

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Both sides of the open theory study's theorem, with their sampling errors and the floor.
FigureModel theoryFigure(const Results& results, const Theme& theme);

}  // namespace sarah::ui
