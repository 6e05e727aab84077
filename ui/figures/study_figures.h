#pragma once

#include "core/engine/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The figure of any panel, with the timeline at `position` (0 to 1).
FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme);

/// Each of these needs its study to be open, and the problem to be loaded.
FigureModel inspectorFigure(const Results& results, double position, const Theme& theme);
FigureModel theoryFigure(const Results& results, const Theme& theme);
FigureModel ratesFigure(const RatesStudy& study, const Theme& theme);
FigureModel mapFigure(const Results& results, const Theme& theme);
FigureModel sweepFigure(const Results& results, double position, const Theme& theme);

/// The values of the map's cell at a point of its plot, if there is one.
std::optional<std::pair<Quantity, Quantity>> mapValuesAt(const MapStudy& study, Point at);

}  // namespace sarah::ui
