#pragma once

#include <QMenu>

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// Turns drags of the start and of the quadratics into edits, and asks for the plane's contours.
void connectPlaneEditing(Laboratory& lab, FigureView& view);

/// What a right-click at a point of the plane can do.
void addPlaneActions(Laboratory& lab, QMenu& menu, Point at);

void addQuadratic(Laboratory& lab, Point centre);
/// The last one always stays.
void removeQuadratic(Laboratory& lab, std::size_t index);

}  // namespace sarah::ui
