#include "ui/fonts.h"

#include <QDir>
#include <QFontDatabase>

namespace sarah::ui {

void addBuiltInFonts() {
  // The mathematical font is read by ui/math alone.
  for (const QFileInfo& file : QDir(":/fonts").entryInfoList({"Inter*", "DejaVu*"}))
    QFontDatabase::addApplicationFont(file.filePath());
}

}  // namespace sarah::ui
