#pragma once

#include <QImage>

#include "ui/plot/plot_frame.h"

namespace sarah::ui {

/// A landscape's shaded ground with its contour lines, and its sheet, drawn with a depth buffer.
/// The image covers the frame's area, with `density` pixels to each of the frame's.
QImage terrainImage(const PlotModel& plot, const PlotFrame& frame, const Theme& theme,
                    double density);

}  // namespace sarah::ui
