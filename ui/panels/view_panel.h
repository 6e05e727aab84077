#pragma once

#include <QMenu>

#include "ui/controls/form.h"

namespace sarah::ui {

/// A menu with a tick for each measure that can be plotted.
QMenu* makePlotsMenu(Laboratory& lab, QWidget* parent);

/// What is plotted, and how.
QWidget* makeViewPanel(Laboratory& lab);

}  // namespace sarah::ui
