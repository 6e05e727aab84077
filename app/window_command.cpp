#include "app/commands.h"
#include "app/qt_setup.h"
#include "ui/qt_text.h"
#include "ui/window/main_window.h"

namespace sarah::app {

int showWindow(const std::string& file) {
  const auto application = startQt(true);
  ui::MainWindow window;
  window.show();
  if (!file.empty()) window.files().open(ui::qt(file));
  return QApplication::exec();
}

}  // namespace sarah::app
