#pragma once

#include <QMenu>

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// The menu of a right-click at `pixel`, which lies in the view's plot `plotId`. It deletes itself.
QMenu* makePlotMenu(Laboratory& lab, FigureView& view, const QString& plotId, const QPoint& pixel);

}  // namespace sarah::ui
