#pragma once

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The update at the timeline's `position` (0 to 1), for the open inspector study.
FigureModel inspectorFigure(const Results& results, double position, const Theme& theme);

/// How many arrows make up the picture of an update.
Index arrowCount(const Inspection& seen);

}  // namespace sarah::ui
