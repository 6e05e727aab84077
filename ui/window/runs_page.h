#pragma once

#include <QWidget>

#include "ui/model/laboratory.h"
#include "ui/plot/figure_view.h"

namespace sarah::ui {

/// A view that follows the laboratory's frames and theme.
FigureView* makeFigureView(Laboratory& lab, FigureSource source);

/// The main figure, with its handles wired to the document.
FigureView* makeRunsView(Laboratory& lab);

}  // namespace sarah::ui
