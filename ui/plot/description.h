#pragma once

#include "ui/plot/plot_model.h"

/// A figure in words, for those who cannot see it. All of it is read off the model.
namespace sarah::ui {

/// Such as "Residual, F − F* against Effective passes: SARAH falls from 34 to 3×10⁻¹²; SVRG stays
/// near 10."
QString describePlot(const PlotModel& plot);
/// Each plot, and then the notes.
QString describeFigure(const FigureModel& figure);

}  // namespace sarah::ui
