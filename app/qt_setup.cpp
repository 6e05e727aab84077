#include "app/qt_setup.h"

#include <QDir>
#include <array>
#include <clocale>
#include <cstdlib>

#include "app/console.h"
#include "core/support/errors.h"
#include "ui/fonts.h"

namespace sarah::app {
namespace {

constexpr const char* kWithoutDisplay = "\"sarahlab run FILE --png OUT\" needs none.";

/// Qt remarks on the lack of a desktop's folders, which is no fault here.
void printMessage(QtMsgType /*type*/, const QMessageLogContext& /*context*/,
                  const QString& message) {
  if (!message.startsWith("QStandardPaths")) printLine(message.toStdString());
}

/// While Qt starts. It would abort if it could reach no display, and advise a new installation.
void handleStartUpMessage(QtMsgType type, const QMessageLogContext& context,
                          const QString& message) {
  if (type != QtFatalMsg) {
    printMessage(type, context, message);
    return;
  }
  tell("sarahlab: The display cannot be opened. {}", kWithoutDisplay);
  std::_Exit(1);
}

#ifdef Q_OS_LINUX
bool hasWaylandPlugIn() {
  return std::ranges::any_of(QCoreApplication::libraryPaths(), [](const QString& folder) {
    return !QDir(folder + "/platforms").entryList({"libqwayland*"}).isEmpty();
  });
}

void choosePlatform() {
  if (!qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) return;
  const bool hasX11 = !qEnvironmentVariableIsEmpty("DISPLAY");
  const bool hasWayland = !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
  if (!hasX11 && !hasWayland)
    throw std::runtime_error(std::string("There is no display for the window. ") + kWithoutDisplay);
  if (!hasWayland) return;
  if (hasWaylandPlugIn()) {
    qputenv("QT_QPA_PLATFORM", hasX11 ? "wayland;xcb" : "wayland");
    return;
  }
  const std::string lack = "Qt's Wayland plug-in (on Debian, qt6-wayland) is not installed";
  if (!hasX11) throw std::runtime_error(lack + ", and there is no X11 display to use instead.");
  tell("sarahlab: {}, so the window uses X11.", lack);
  qputenv("QT_QPA_PLATFORM", "xcb");
}
#else
void choosePlatform() {}
#endif

std::unique_ptr<QGuiApplication> startQt(bool withDisplay, const ApplicationMaker& make) {
  if (withDisplay) {
    choosePlatform();
  } else {
    qputenv("QT_QPA_PLATFORM", "offscreen");
  }
  // Qt keeps these, and gets none of the real arguments, which are all ours.
  static int count = 1;
  static std::string name = "sarahlab";
  static std::array<char*, 2> arguments{name.data(), nullptr};
  qInstallMessageHandler(handleStartUpMessage);
  std::unique_ptr<QGuiApplication> application = make(count, arguments.data());
  // Qt has adopted the user's locale, by which Lua would write numbers and order texts.
  for (const int category : {LC_NUMERIC, LC_COLLATE})
    static_cast<void>(std::setlocale(category, "C"));
  ui::addBuiltInFonts();
  qInstallMessageHandler(printMessage);
  QGuiApplication::setOrganizationName("sarahlab");
  QGuiApplication::setApplicationName("sarahlab");
  QGuiApplication::setDesktopFileName("sarahlab");
  QGuiApplication::setApplicationVersion(SARAHLAB_VERSION);
  return application;
}

}  // namespace

std::unique_ptr<QGuiApplication> startQtWithDisplay(const ApplicationMaker& make) {
  return startQt(true, make);
}

std::unique_ptr<QGuiApplication> startQtWithoutDisplay() {
  return startQt(false, [](int& count, char** arguments) {
    return std::make_unique<QGuiApplication>(count, arguments);
  });
}

}  // namespace sarah::app
