#pragma once

#include <QRectF>

#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// A cell for each of the figure's plots, in the order of FigureModel::plots().
std::vector<QRectF> plotCells(const FigureModel& figure, const QRectF& room);

}  // namespace sarah::ui
