#include "ui/safe_file.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <cerrno>
#include <stdexcept>

namespace sarah::ui {

namespace {

/// A name such as /dev/stdout stands for an open stream, even when that leads to a regular file.
bool isStream(const QString& path) {
  const QFileInfo target(path);
  const bool namesDescriptor = path.startsWith("/dev/std") || path.startsWith("/dev/fd/") ||
                               path.startsWith("/proc/self/fd/");
  return target.exists() && !target.isDir() && (!target.isFile() || namesDescriptor);
}

/// Qt keeps no cause for a write that is cut short, as on a full disk, but the system does.
QString causeOf(const QFileDevice& file) {
  return errno != 0 ? qt_error_string(errno) : file.errorString();
}

[[noreturn]] void failToWrite(const QString& path, const QString& cause) {
  throw std::runtime_error(QString("Could not write %1: %2.").arg(path, cause).toStdString());
}

void writeThrough(const QString& path, const QByteArray& bytes) {
  QFile stream(path);
  // Appending seeks to the end, which a pipe does not have.
  const bool isOpen =
      stream.open(QFileInfo(path).isFile() ? QIODevice::Append : QIODevice::WriteOnly);
  errno = 0;
  if (isOpen && stream.write(bytes) == bytes.size() && stream.flush()) return;
  failToWrite(path, causeOf(stream));
}

}  // namespace

void checkWritable(const QString& path) {
  if (isStream(path)) return;
  const QFileInfo target(QFileInfo(path).isSymLink() ? QFileInfo(path).symLinkTarget() : path);
  const QFileInfo folder(target.path());
  if (target.isDir()) failToWrite(path, "it is a folder");
  if (!folder.isDir()) failToWrite(path, "there is no folder " + folder.filePath());
  // Only a try tells of a disk that is mounted for reading, or of a name that is too long.
  QSaveFile trial(path);
  if (!trial.open(QIODevice::WriteOnly)) failToWrite(path, trial.errorString());
}

void writeSafely(const QString& path, const QByteArray& bytes) {
  if (isStream(path)) {
    writeThrough(path, bytes);
    return;
  }
  QSaveFile file(path);
  const bool isOpen = file.open(QIODevice::WriteOnly);
  errno = 0;
  // The flush is checked by itself: commit() in Qt 6.4 overlooks a full disk on the last block.
  if (isOpen && file.write(bytes) == bytes.size() && file.flush() && file.commit()) return;
  throw std::runtime_error(QString("Could not write %1: %2. Any earlier file there is unchanged.")
                               .arg(path, causeOf(file))
                               .toStdString());
}

}  // namespace sarah::ui
