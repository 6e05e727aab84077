#include "ui/lessons/prediction_keys.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

namespace sarah::ui {

PredictionKeys::PredictionKeys(Classroom& classroom, QWidget& window)
    : QObject(&window), classroom_(&classroom) {
  connect(&classroom, &QObject::destroyed, this, [this] { qApp->removeEventFilter(this); });
  qApp->installEventFilter(this);
}

bool PredictionKeys::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress) return false;
  const auto* widget = qobject_cast<QWidget*>(watched);
  const bool isTypedInto = watched->inherits("QLineEdit") || watched->inherits("QPlainTextEdit");
  if (widget == nullptr || widget->window() != parent() || isTypedInto || !classroom_->guiding() ||
      !classroom_->awaitsPrediction() || !classroom_->step().prediction)
    return false;
  const auto& key = *static_cast<QKeyEvent*>(event);
  const Index choice = key.key() - Qt::Key_A;
  if (key.modifiers() != Qt::NoModifier || choice < 0 ||
      choice >= std::ssize(classroom_->step().prediction->choices))
    return false;
  event->accept();
  if (event->type() == QEvent::KeyPress) classroom_->predict(choice);
  return true;
}

}  // namespace sarah::ui
