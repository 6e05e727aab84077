#include "ui/model/safe_file.h"

#include <QSaveFile>
#include <stdexcept>

namespace sarah::ui {

void writeSafely(const QString& path, const QByteArray& bytes) {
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
