#include "ui/system/storage.h"

#include <QDir>
#include <QFileDialog>
#include <QSettings>
#include <QStandardPaths>
#include <atomic>

#include "ui/safe_file.h"

namespace sarah::ui {
namespace {

std::atomic<Storage*>& replacedStorage() {
  static std::atomic<Storage*> replacement = nullptr;
  return replacement;
}

/// It starts in the folder that was last used.
QFileDialog* makeFileDialog(QWidget& parent, const QString& title, Storage::PathTaker then) {
  auto* dialog =
      new QFileDialog(&parent, title, storage().settingOr("folder", QDir::currentPath()));
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(dialog, &QDialog::accepted, &parent, [dialog, take = std::move(then)] {
    const QString path = dialog->selectedFiles().value(0);
    storage().setSetting("folder", QFileInfo(path).absolutePath());
    if (!path.isEmpty()) take(path);
  });
  return dialog;
}

}  // namespace

void Storage::askWhichToOpen(QWidget& parent, const QString& title, PathsTaker then) {
  askWhatToOpen(parent, title, [take = std::move(then)](const QString& path) { take({path}); });
}

void DesktopStorage::askWhichToOpen(QWidget& parent, const QString& title, PathsTaker then) {
  QFileDialog* dialog = makeFileDialog(parent, title, [](const QString& /*first*/) {});
  QObject::connect(dialog, &QDialog::accepted, &parent,
                   [dialog, take = std::move(then)] { take(dialog->selectedFiles()); });
  dialog->setFileMode(QFileDialog::ExistingFiles);
  dialog->open();
}

void DesktopStorage::askWhatToOpen(QWidget& parent, const QString& title, PathTaker then) {
  QFileDialog* dialog = makeFileDialog(parent, title, std::move(then));
  dialog->setFileMode(QFileDialog::ExistingFile);
  dialog->open();
}

void DesktopStorage::askWhereToSave(QWidget& parent, const QString& title,
                                    const QString& suggestion, PathTaker then) {
  const QString suffix = QFileInfo(suggestion).suffix();
  QFileDialog* dialog = makeFileDialog(parent, title, std::move(then));
  dialog->setNameFilter(QString("%1 files (*.%2)").arg(suffix.toUpper(), suffix));
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setDefaultSuffix(suffix);
  dialog->selectFile(suggestion);
  dialog->open();
}

void DesktopStorage::checkWritable(const QString& path) const {
  ui::checkWritable(path);
}

void DesktopStorage::write(const QString& path, const QByteArray& bytes) {
  writeSafely(path, bytes);
}

QString DesktopStorage::ownFolder() const {
  return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation);
}

QVariant DesktopStorage::setting(const QString& key) const {
  return QSettings().value(key);
}

void DesktopStorage::setSetting(const QString& key, const QVariant& value) {
  QSettings().setValue(key, value);
}

Storage& storage() {
  static DesktopStorage desktop;
  Storage* const replacement = replacedStorage();
  return replacement != nullptr ? *replacement : desktop;
}

void useStorage(Storage* replacement) {
  replacedStorage() = replacement;
}

}  // namespace sarah::ui
