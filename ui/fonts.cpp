#include "ui/fonts.h"

#include <QDir>
#include <QFontDatabase>

/// Outside any namespace, as Qt requires. Without this call the linker would leave the fonts out.
static void linkFonts() {
  Q_INIT_RESOURCE(fonts);
}

namespace sarah::ui {

void addBuiltInFonts() {
  linkFonts();
  // The mathematical font is read by ui/math alone.
  for (const QFileInfo& file : QDir(":/fonts").entryInfoList({"Inter*", "DejaVu*", "lmroman*"}))
    QFontDatabase::addApplicationFont(file.filePath());
}

}  // namespace sarah::ui
