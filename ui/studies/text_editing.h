#pragma once

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// A click on a title, an axis's label or a curve's name opens a field over it. Return or a click
/// elsewhere keeps what was typed, and Escape drops it.
void connectTextEditing(Laboratory& lab, FigureView& view);

}  // namespace sarah::ui
