#pragma once

#include <QMenu>
#include <QPlainTextEdit>
#include <functional>

#include "core/experiment/experiment.h"
#include "ui/model/laboratory.h"

/// Menus that spare a teacher the ids of values, parts and lessons.
namespace sarah::ui {

/// A submenu for each method, and one for the problem. `choose` is given the expression.
void addValueMenus(QMenu& menu, const Experiment& experiment,
                   const std::function<void(const std::string&)>& choose);

/// What can be put into a text at its cursor. A link takes the selected words, if there are any.
void fillInsertMenu(QMenu& menu, QPlainTextEdit& field, const Experiment& experiment,
                    const Laboratory& lab);

/// A user's text as that of a button or a menu's entry.
QString menuText(std::string_view text);

}  // namespace sarah::ui
