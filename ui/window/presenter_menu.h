#pragma once

#include <QMenu>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Fills it with the views, what the paths show, and, if `withStars`, the controls to star.
void fillPresenterMenu(QMenu& menu, const Workbench& bench, bool withStars);

}  // namespace sarah::ui
