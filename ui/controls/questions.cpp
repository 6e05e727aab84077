#include "ui/controls/questions.h"

#include <QInputDialog>
#include <QLineEdit>
#include <QMessageBox>

#include "core/experiment/experiment.h"

namespace sarah::ui {

void askToSave(QWidget& parent, const QString& question, const std::function<void(Sequel)>& save,
               const Sequel& then) {
  auto* box =
      new QMessageBox(QMessageBox::Question, "Unsaved work", question,
                      QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &parent);
  box->setTextFormat(Qt::PlainText);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->setDefaultButton(QMessageBox::Save);
  QObject::connect(box, &QDialog::finished, &parent, [box, save, then] {
    const QMessageBox::StandardButton answer = box->standardButton(box->clickedButton());
    if (answer == QMessageBox::Save) save(then);
    if (answer == QMessageBox::Discard) then();
  });
  box->open();
}

QInputDialog* askForText(QWidget& parent, const TextQuestion& question,
                         const std::function<void(const QString&)>& then) {
  auto* dialog = new QInputDialog(&parent);
  dialog->setObjectName(question.id);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(question.title);
  dialog->setLabelText(question.prompt);
  dialog->setTextValue(question.present);
  dialog->findChild<QLineEdit*>()->setMaxLength(limits::kLabelBytes / 3);
  QObject::connect(dialog, &QInputDialog::textValueSelected, &parent, then);
  dialog->open();
  return dialog;
}

}  // namespace sarah::ui
