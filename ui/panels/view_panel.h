#pragma once

#include <QMenu>

#include "ui/controls/form.h"

namespace sarah::ui {

/// A menu with a tick for each measure that can be plotted.
QMenu* makePlotsMenu(Laboratory& lab, QWidget* parent);

void addAxisControl(Form& form);
void addSmoothingControl(Form& form);
void addLandscapeControls(Form& form, const Laboratory& lab);

/// What is plotted, and how.
QWidget* makeViewPanel(Laboratory& lab);

}  // namespace sarah::ui
