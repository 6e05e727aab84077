#pragma once

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The open map study, with an outline for each theorem that covers some of its cells.
FigureModel mapFigure(const Results& results, const Theme& theme);

/// The values of the map's cell at a point of its plot, if there is one.
std::optional<std::pair<Quantity, Quantity>> mapValuesAt(const MapStudy& study, Point at);

}  // namespace sarah::ui
