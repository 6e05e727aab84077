#include "ui/controls/commands.h"

namespace sarah::ui {

QAction* addCommand(QMenu& menu, const Command& command) {
  QAction* action = menu.addAction(command.text, &menu, command.action);
  action->setObjectName(command.id);
  action->setShortcuts(command.keys);
  if (!command.keys.isEmpty()) {
    action->setToolTip(QString("%1 (%2)").arg(action->iconText(),
                                              command.keys[0].toString(QKeySequence::NativeText)));
  }
  QWidget* owner = &menu;
  while (owner->parentWidget() != nullptr) owner = owner->parentWidget();
  owner->addAction(action);
  return action;
}

}  // namespace sarah::ui
