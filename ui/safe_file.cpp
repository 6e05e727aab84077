#include "ui/safe_file.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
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

void writeThrough(const QString& path, const QByteArray& bytes) {
  QFile stream(path);
  // Appending seeks to the end, which a pipe does not have.
  if (stream.open(QFileInfo(path).isFile() ? QIODevice::Append : QIODevice::WriteOnly) &&
      stream.write(bytes) == bytes.size() && stream.flush())
    return;
  throw std::runtime_error(
      QString("Could not write %1: %2.").arg(path, stream.errorString()).toStdString());
}

}  // namespace

void writeSafely(const QString& path, const QByteArray& bytes) {
  if (isStream(path)) {
    writeThrough(path, bytes);
    return;
  }
  QSaveFile file(path);
  // The flush is checked by itself: commit() in Qt 6.4 overlooks a full disk on the last block.
  if (file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.flush() &&
      file.commit()) {
    return;
  }
  throw std::runtime_error(QString("Could not write %1: %2. Any earlier file there is unchanged.")
                               .arg(path, file.errorString())
                               .toStdString());
}

}  // namespace sarah::ui
