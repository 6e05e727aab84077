#pragma once

#include "ui/figures/figure_input.h"

namespace sarah::ui {

struct RegionsPlot {
  PlotModel plot;
  std::vector<LegendEntry> legend;
};

/// For a softmax model with two features: the rows by class, the optimum's decision regions as
/// shading, and each method's present borders as lines.
std::optional<RegionsPlot> regionsPlot(const FigureInput& input);

/// By the file's own name for the feature, counted from 0, if it has one.
Axis featureAxis(const Results& results, std::size_t feature);

}  // namespace sarah::ui
