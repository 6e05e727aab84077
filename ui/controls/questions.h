#pragma once

#include <QString>
#include <functional>

class QInputDialog;
class QWidget;

/// Each of these returns at once, and calls back if the user goes ahead.
namespace sarah::ui {

using Sequel = std::function<void()>;

/// Before something is lost. `save` is given `then`, to call once it has saved.
void askToSave(QWidget& parent, const QString& question, const std::function<void(Sequel)>& save,
               const Sequel& then);

struct TextQuestion {
  /// The dialog's object name.
  QString id;
  QString title;
  QString prompt;
  QString present;
};
QInputDialog* askForText(QWidget& parent, const TextQuestion& question,
                         const std::function<void(const QString&)>& then);

}  // namespace sarah::ui
