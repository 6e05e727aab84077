#pragma once

#include <QMenu>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// The commands that open each study, and Tune.
void addStudyCommands(const Workbench& bench, QMenu& menu);

}  // namespace sarah::ui
