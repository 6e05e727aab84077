#pragma once

#include <QAction>
#include <QMenu>
#include <functional>

namespace sarah::ui {

/// Something that the user can do from a menu or by key.
struct Command {
  /// The action's object name.
  QString id;
  QString text;
  QList<QKeySequence> keys;
  std::function<void()> action;
};

/// Adds the command to `menu`, and to the window too, so that its keys work while menus are hidden.
QAction* addCommand(QMenu& menu, const Command& command);

}  // namespace sarah::ui
