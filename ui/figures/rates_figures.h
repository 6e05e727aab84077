#pragma once

#include "core/analysis/complexity.h"
#include "core/experiment/study_settings.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Figure 3 of the SARAH paper: the best step and the best rate against the loop's length.
FigureModel loopRatesFigure(const RatesStudy& study, const Theme& theme);
/// Each method's total work against each variable of the table, with the others held still.
FigureModel workFigure(const ComplexityTable& table, const ProblemSize& present,
                       const Theme& theme);

}  // namespace sarah::ui
