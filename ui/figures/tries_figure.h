#pragma once

#include "core/analysis/search/tuning.h"
#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// What the tuning of one method tried.
struct TriedMethod {
  QString name;
  QColor colour;
  TuningRecord record;
};

/// A plot for each tuned parameter, with a mark where each try ended.
FigureModel triesFigure(const TriedMethod& tried, const Constants& constants,
                        const Baseline& baseline, const Theme& theme);

}  // namespace sarah::ui
