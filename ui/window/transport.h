#pragma once

#include <QMenu>
#include <QToolBar>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Play, step, restart, speed and a new seed, in the menu and on the toolbar.
void addTransport(const Workbench& bench, QMenu& menu, QToolBar& toolbar);

}  // namespace sarah::ui
