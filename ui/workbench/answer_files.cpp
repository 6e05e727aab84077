#include "ui/workbench/answer_files.h"

#include <QDir>
#include <QFile>

#include "core/files/experiment_file.h"
#include "ui/qt_text.h"

namespace sarah::ui {

QStringList filesAmong(const QList<QUrl>& urls) {
  QStringList files;
  const auto addFolder = [&](const QDir& folder) {
    for (const QFileInfo& file : folder.entryInfoList({"*.json"}, QDir::Files, QDir::Name))
      files << file.absoluteFilePath();
  };
  for (const QUrl& url : urls) {
    if (!url.isLocalFile()) continue;
    const QString path = url.toLocalFile();
    if (!QFileInfo(path).isDir()) {
      files << path;
      continue;
    }
    addFolder(path);
    for (const QFileInfo& inner : QDir(path).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot))
      addFolder(inner.filePath());
  }
  return files;
}

bool holdsAnswers(const QString& path) {
  QFile file(path);
  return QFileInfo(path).isFile() && fileKind(toFsPath(path)) == FileKind::Document &&
         file.open(QIODevice::ReadOnly) && file.read(200).contains("\"coursework\"");
}

}  // namespace sarah::ui
