#include "ui/lessons/prediction_keys.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

#include "ui/lessons/prediction_box.h"

namespace sarah::ui {

PredictionKeys::PredictionKeys(QWidget& panel, QWidget& window) : QObject(&window), panel_(&panel) {
  connect(&panel, &QObject::destroyed, this, [this] { qApp->removeEventFilter(this); });
  qApp->installEventFilter(this);
}

bool PredictionKeys::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress) return false;
  const auto* widget = qobject_cast<QWidget*>(watched);
  const bool isTypedInto = watched->inherits("QLineEdit") || watched->inherits("QPlainTextEdit");
  if (widget == nullptr || widget->window() != parent() || isTypedInto) return false;
  const auto& key = *static_cast<QKeyEvent*>(event);
  if (key.modifiers() != Qt::NoModifier || key.key() < Qt::Key_A) return false;
  const auto choice = static_cast<std::size_t>(key.key() - Qt::Key_A);
  const QList<PredictionBox*> boxes = panel_->findChildren<PredictionBox*>();
  const auto asking = std::ranges::find_if(
      boxes, [&](const PredictionBox* box) { return box->isVisible() && box->offers(choice); });
  if (asking == boxes.end()) return false;
  event->accept();
  if (event->type() == QEvent::KeyPress) emit(*asking)->chosen(choice);
  return true;
}

}  // namespace sarah::ui
