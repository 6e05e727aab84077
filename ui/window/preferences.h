#pragma once

#include <QMenu>

#include "ui/workbench/files.h"

/// What the window remembers from one start to the next.
namespace sarah::ui {

/// Its size and place, the width and folds of the side panel, and the theme.
void restoreLayout(const Workbench& bench);
void saveLayout(const Workbench& bench);

QMenu* makeRecentFilesMenu(Files& files, QWidget* parent);

/// From now on the theme no longer follows the system's.
void chooseTheme(Laboratory& lab, bool dark);

}  // namespace sarah::ui
