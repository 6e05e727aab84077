#include "app/qt_setup.h"

#include <array>

#include "core/support/errors.h"
#include "ui/window/guarded_application.h"

namespace sarah::app {

std::unique_ptr<QApplication> startQt(bool withDisplay) {
  if (!withDisplay) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Qt remarks on the lack of a desktop's folders, which is the very point here.
    qInstallMessageHandler(
        [](QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
          if (!message.startsWith("QStandardPaths"))
            fmt::print(stderr, "{}\n", message.toStdString());
        });
  }
#ifdef Q_OS_LINUX
  // Qt would abort, with a message about plug-ins.
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    throw std::runtime_error(
        "There is no display for the window. \"sarahlab run FILE --png OUT\" needs none.");
  }
#endif
  // Qt keeps these, and gets none of the real arguments, which are all ours.
  static int count = 1;
  static std::string name = "sarahlab";
  static std::array<char*, 2> arguments{name.data(), nullptr};
  // Without a window, nobody could be told of a fault, so it must end the command.
  std::unique_ptr<QApplication> application =
      withDisplay ? std::make_unique<ui::GuardedApplication>(count, arguments.data())
                  : std::make_unique<QApplication>(count, arguments.data());
  QApplication::setOrganizationName("sarahlab");
  QApplication::setApplicationName("sarahlab");
  QApplication::setDesktopFileName("sarahlab");
  QApplication::setApplicationVersion(SARAHLAB_VERSION);
  return application;
}

}  // namespace sarah::app
