#pragma once

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// What every page's figure does alike: ghosts during a tweak, pointing at methods, clicks on the
/// legend, and drags of the target and of notes.
void connectFigureEditing(Laboratory& lab, FigureView& view);

/// Changes the style under `key`, and drops it if nothing is left in it. `change` may throw.
void changeStyle(Experiment& experiment, const std::string& key,
                 const std::function<void(PlotStyle&)>& change);

/// A point in plot coordinates, as the values that a style holds.
Point valuesAt(const PlotModel& plot, Point at);

/// Writes the zoom of the view's plots into their styles.
void keepZoom(Laboratory& lab, FigureView& view);

}  // namespace sarah::ui
