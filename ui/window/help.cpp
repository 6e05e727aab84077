#include "ui/window/help.h"

#include <QApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QMenuBar>
#include <QMessageBox>
#include <QTreeWidget>

#include "ui/controls/commands.h"
#include "ui/controls/widgets.h"
#include "ui/window/manual.h"

namespace sarah::ui {
namespace {

void listShortcuts(const QMenu& menu, QTreeWidgetItem& group) {
  for (const QAction* action : menu.actions()) {
    if (action->menu() != nullptr) listShortcuts(*action->menu(), group);
    if (action->shortcut().isEmpty()) continue;
    group.addChild(new QTreeWidgetItem(
        {action->iconText(), action->shortcut().toString(QKeySequence::NativeText)}));
  }
}

void showShortcuts(QMainWindow& window) {
  auto* tree = new QTreeWidget;
  tree->setHeaderLabels({"Action", "Key"});
  tree->setAccessibleName("Shortcuts");
  for (const QAction* title : window.menuBar()->actions()) {
    listShortcuts(*title->menu(), *new QTreeWidgetItem(tree, {title->iconText()}));
  }
  auto* plots = new QTreeWidgetItem(tree, {"In a plot"});
  const QList<QStringList> gestures{{"Zoom", "Wheel"},
                                    {"Pan", "Drag, or Shift+arrows"},
                                    {"Reset the zoom", "Double-click"},
                                    {"Turn a landscape", "Drag, or Shift+arrows"},
                                    {"Edit a title, label or name", "Click it"},
                                    {"Limits, notes, export", "Right-click, or the menu key"}};
  for (const QStringList& gesture : gestures) plots->addChild(new QTreeWidgetItem(gesture));
  tree->expandAll();
  tree->setColumnWidth(0, 260);

  auto* dialog = new QDialog(&window);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Shortcuts");
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  QVBoxLayout* layout = columnIn(dialog, 10);
  layout->addWidget(tree);
  layout->addWidget(buttons);
  dialog->resize(480, 620);
  dialog->show();
}

void showAbout(QWidget& window) {
  auto* box = new QMessageBox(
      QMessageBox::NoIcon, "About SARAH Lab",
      "<h3>SARAH Lab " + QApplication::applicationVersion() +
          "</h3>"
          "<p>A laboratory for variance-reduced stochastic optimisation, after papers by Nguyen, "
          "Liu, Scheinberg and Takáč; Li, Ma and Giannakis; Li and Giannakis; and Driggs, Liang "
          "and Schönlieb.</p>"
          "<p>Built-in data, from the UCI Machine Learning Repository under CC BY 4.0: Breast "
          "Cancer Wisconsin (Diagnostic) by Wolberg, Street and Mangasarian, and Optical "
          "Recognition of Handwritten Digits by Alpaydin and Kaynak.</p>"
          "<p>It uses Qt Charts and libimagequant, which are under the GPL, version 3, or "
          "commercial licences. Its fonts are Inter, DejaVu and Latin Modern.</p>",
      QMessageBox::Close, &window);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->setIconPixmap(window.windowIcon().pixmap(64));
  box->open();
}

}  // namespace

void addHelp(const Workbench& bench, QMenu& menu) {
  QMainWindow& window = bench.window;
  addCommand(menu, {"manual", "&Manual", {{"Shift+F1"}}, [&window] { showManual(window); }});
  addCommand(menu, {"shortcuts", "&Shortcuts", {{"F1"}}, [&window] { showShortcuts(window); }});
  addCommand(menu, {"about", "&About SARAH Lab", {}, [&window] { showAbout(window); }});
}

}  // namespace sarah::ui
