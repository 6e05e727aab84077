#include "ui/window/preferences.h"

#include <QDockWidget>
#include <QFileInfo>
#include <QGuiApplication>
#include <QStyleHints>

#include "ui/controls/widgets.h"
#include "ui/look/look.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

constexpr qsizetype kRecentFiles = 8;
constexpr const char* kChoseDark = "layout/chose-dark";

/// The main sections, which alone have names.
QList<Section*> namedSections(const QWidget& window) {
  QList<Section*> sections = window.findChildren<Section*>();
  sections.removeIf([](const Section* section) { return section->objectName().isEmpty(); });
  return sections;
}

/// The user's choice if there is one, and otherwise the system's.
void followTheme(Laboratory& lab) {
  const Storage& settings = storage();
  // Earlier releases wrote "layout/dark" at every exit, so only its being true was a choice.
  const bool usual = settings.setting("layout/dark").toBool() || systemIsDark();
  if (const bool dark = settings.settingOr(kChoseDark, usual); dark != lab.theme().isDark)
    lab.setDark(dark);
}

}  // namespace

void chooseTheme(Laboratory& lab, bool dark) {
  storage().setSetting(kChoseDark, dark);
  lab.setDark(dark);
}

void restoreLayout(const Workbench& bench) {
  const Storage& settings = storage();
  bench.window.restoreGeometry(settings.setting("layout/geometry").toByteArray());
  // Wide enough for the controls' full names.
  constexpr int kUsualWidth = 312;
  if (const int width = settings.settingOr("layout/side", kUsualWidth); width > 0) {
    bench.window.resizeDocks({bench.window.findChild<QDockWidget*>("controls")}, {width},
                             Qt::Horizontal);
  }
  for (Section* section : namedSections(bench.window)) {
    section->setOpen(settings.settingOr("layout/" + section->objectName(), section->isOpen()));
  }
  followTheme(bench.lab);
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  QObject::connect(QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, &bench.lab,
                   [&lab = bench.lab] { followTheme(lab); });
#endif
}

void saveLayout(const Workbench& bench) {
  Storage& settings = storage();
  settings.setSetting("layout/geometry", bench.window.saveGeometry());
  for (const Section* section : namedSections(bench.window)) {
    settings.setSetting("layout/" + section->objectName(), section->isOpen());
    // A lesson's panel has a width of its own.
    if (section->isVisible())
      settings.setSetting("layout/side", bench.window.findChild<QDockWidget*>("controls")->width());
  }
}

QMenu* makeRecentFilesMenu(Files& files, QWidget* parent) {
  auto* menu = new QMenu("Open &recent", parent);
  menu->setObjectName("recent");
  menu->setToolTipsVisible(true);
  QObject::connect(&files, &Files::used, menu, [](const QString& path) {
    QStringList paths = storage().setting("recent").toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    storage().setSetting("recent", paths.mid(0, kRecentFiles));
  });
  QObject::connect(menu, &QMenu::aboutToShow, &files, [menu, &files] {
    menu->clear();
    for (const QString& path : storage().setting("recent").toStringList()) {
      const QString name = QFileInfo(path).fileName().simplified().replace('&', "&&");
      menu->addAction(name, &files, [&files, path] { files.open(path); })
          ->setToolTip(plainTip(path));
    }
    if (menu->isEmpty()) menu->addAction("No recent files")->setEnabled(false);
  });
  return menu;
}

}  // namespace sarah::ui
