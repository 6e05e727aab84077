#pragma once

#include "ui/plot/plot_frame.h"
#include "ui/theme.h"

/// Between a text and the tagged parts of a figure, either way.
namespace sarah::ui {

/// What is under a pixel. Small things win over the large ones that they lie on.
Tag tagAt(const PlotModel& plot, const PlotFrame& frame, const QPointF& pixel, const Theme& theme);

/// Puts a glow behind everything with this tag.
void lightUp(FigureModel& figure, Pictured part, const Theme& theme);

/// Whether lightUp() would find anything.
bool pictures(const FigureModel& figure, Pictured part);

}  // namespace sarah::ui
