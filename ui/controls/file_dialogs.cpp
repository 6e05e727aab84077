#include "ui/controls/file_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace sarah::ui {
namespace {

QString run(QFileDialog& dialog) {
  if (dialog.exec() != QDialog::Accepted) return {};
  const QString path = dialog.selectedFiles().value(0);
  QSettings().setValue("folder", QFileInfo(path).absolutePath());
  return path;
}

QString lastFolder() {
  return QSettings().value("folder", QDir::currentPath()).toString();
}

}  // namespace

QString askWhatToOpen(QWidget* parent, const QString& title, const QString& filter) {
  QFileDialog dialog(parent, title, lastFolder(), filter);
  dialog.setFileMode(QFileDialog::ExistingFile);
  return run(dialog);
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion) {
  const QString suffix = QFileInfo(suggestion).suffix();
  QFileDialog dialog(parent, title, lastFolder(),
                     QString("%1 files (*.%2)").arg(suffix.toUpper(), suffix));
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(suffix);
  dialog.selectFile(suggestion);
  return run(dialog);
}

bool askToSave(QWidget* parent, const QString& question, const std::function<bool()>& save) {
  const auto answer =
      QMessageBox::question(parent, "Unsaved work", question,
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

}  // namespace sarah::ui
