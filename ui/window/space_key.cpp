#include "ui/window/space_key.h"

#include <QApplication>
#include <QKeyEvent>

namespace sarah::ui {

SpaceKeyRouter::SpaceKeyRouter(QObject* parent) : QObject(parent) {
  qApp->installEventFilter(this);
}

bool SpaceKeyRouter::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::FocusIn && watched->isWidgetType()) {
    const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
    if (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason) tabbed_ = true;
  }
  if (event->type() == QEvent::MouseButtonPress) tabbed_ = false;
  if (event->type() != QEvent::ShortcutOverride ||
      static_cast<QKeyEvent*>(event)->key() != Qt::Key_Space)
    return false;
  const bool pressable = watched->inherits("QAbstractButton") || watched->inherits("QComboBox") ||
                         watched->inherits("QAbstractItemView");
  if (!tabbed_ || !pressable) return false;
  event->accept();
  return true;
}

}  // namespace sarah::ui
