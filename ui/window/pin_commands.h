#pragma once

#include <QMenu>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Pin, and a menu to name and remove the pins. After a tweak, the status bar mentions pinning.
void addPinCommands(const Workbench& bench, QMenu& menu);

}  // namespace sarah::ui
