#include "ui/window/preferences.h"

#include <QDockWidget>
#include <QFileInfo>
#include <QGuiApplication>
#include <QSettings>
#include <QStyleHints>

#include "ui/controls/widgets.h"
#include "ui/look/look.h"
#include "ui/qt_text.h"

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
  const QSettings settings;
  // Earlier releases wrote "layout/dark" at every exit, so only its being true was a choice.
  const bool usual = settings.value("layout/dark").toBool() || systemIsDark();
  if (const bool dark = settings.value(kChoseDark, usual).toBool(); dark != lab.theme().isDark)
    lab.setDark(dark);
}

}  // namespace

void chooseTheme(Laboratory& lab, bool dark) {
  QSettings().setValue(kChoseDark, dark);
  lab.setDark(dark);
}

void restoreLayout(const Workbench& bench) {
  const QSettings settings;
  bench.window.restoreGeometry(settings.value("layout/geometry").toByteArray());
  // Wide enough for the controls' full names.
  constexpr int kUsualWidth = 312;
  if (const int width = settings.value("layout/side", kUsualWidth).toInt(); width > 0) {
    bench.window.resizeDocks({bench.window.findChild<QDockWidget*>("controls")}, {width},
                             Qt::Horizontal);
  }
  for (Section* section : namedSections(bench.window)) {
    section->setOpen(settings.value("layout/" + section->objectName(), section->isOpen()).toBool());
  }
  followTheme(bench.lab);
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  QObject::connect(QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, &bench.lab,
                   [&lab = bench.lab] { followTheme(lab); });
#endif
}

void saveLayout(const Workbench& bench) {
  QSettings settings;
  settings.setValue("layout/geometry", bench.window.saveGeometry());
  for (const Section* section : namedSections(bench.window)) {
    settings.setValue("layout/" + section->objectName(), section->isOpen());
    // A lesson's panel has a width of its own.
    if (section->isVisible())
      settings.setValue("layout/side", bench.window.findChild<QDockWidget*>("controls")->width());
  }
}

QMenu* makeRecentFilesMenu(Files& files, QWidget* parent) {
  auto* menu = new QMenu("Open &recent", parent);
  menu->setObjectName("recent");
  menu->setToolTipsVisible(true);
  QObject::connect(&files, &Files::used, menu, [](const QString& path) {
    QStringList paths = QSettings().value("recent").toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue("recent", paths.mid(0, kRecentFiles));
  });
  QObject::connect(menu, &QMenu::aboutToShow, &files, [menu, &files] {
    menu->clear();
    for (const QString& path : QSettings().value("recent").toStringList()) {
      const QString name = QFileInfo(path).fileName().simplified().replace('&', "&&");
      menu->addAction(name, &files, [&files, path] { files.open(path); })
          ->setToolTip(plainTip(path));
    }
    if (menu->isEmpty()) menu->addAction("No recent files")->setEnabled(false);
  });
  return menu;
}

}  // namespace sarah::ui
