#pragma once

#include <QMenu>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// The manual, the list of shortcuts, which is read from the window's own actions, and the about
/// box.
void addHelp(const Workbench& bench, QMenu& menu);

}  // namespace sarah::ui
