#include <gtest/gtest.h>

#include <iostream>
#include "tests/support/files.h"
#include "ui/fonts.h"
#include "ui/window/guarded_application.h"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  // No display, and nothing of the user's own settings or cache.
  const sarah::test::ScratchFolder home;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  for (const char* name :
       {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(name, home.file(name).c_str());
  }
  for (const char* name : {"SARAHLAB_DATA", "http_proxy", "HTTP_PROXY", "all_proxy"})
    qunsetenv(name);
  // A test that forgets its own server must still never reach a real host.
  qputenv("SARAHLAB_MIRROR", "off://tests");
  qInstallMessageHandler(
      [](QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
        EXPECT_FALSE(message.startsWith("QPaint")) << message.toStdString();
        std::cerr << message.toStdString() << '\n';
      });
  const sarah::ui::GuardedApplication application(argc, argv);
  sarah::ui::addBuiltInFonts();
  // The barrier must not hide a fault from the tests.
  QObject::connect(&application, &sarah::ui::GuardedApplication::faultCaught,
                   [](const QString& cause) {
                     EXPECT_TRUE(cause.startsWith("Planted")) << cause.toStdString();
                   });
  QApplication::setOrganizationName("sarahlab-test");
  return RUN_ALL_TESTS();
}
