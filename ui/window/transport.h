#pragma once

#include <QMenu>

#include "ui/panels/timeline.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Play, step, restart, speed and a new seed, in the menu and on the playback bar.
void addTransport(const Workbench& bench, QMenu& menu, Timeline& bar);

/// Restart, back, play and forwards, for commands that addTransport() has added.
QWidgetList makeTransportButtons(const Workbench& bench);

}  // namespace sarah::ui
