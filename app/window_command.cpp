#include <QApplication>
#include <QScreen>

#include "app/commands.h"
#include "app/qt_setup.h"
#include "ui/qt_text.h"
#include "ui/window/guarded_application.h"
#include "ui/window/main_window.h"

namespace sarah::app {

int showWindow(const std::string& file) {
  const auto application = startQtWithDisplay([](int& count, char** arguments) {
    return std::make_unique<ui::GuardedApplication>(count, arguments);
  });
  ui::MainWindow window;
  window.fitInto(window.screen()->availableSize());
  window.show();
  if (!file.empty()) window.files().open(ui::qt(file));
  return QApplication::exec();
}

}  // namespace sarah::app
