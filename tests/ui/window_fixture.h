#pragma once

#include <QTest>

#include "tests/support/files.h"
#include "ui/controls/quantity_control.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/qt_text.h"
#include "ui/window/main_window.h"

namespace sarah::test {

/// Handles events until the condition holds. Returns false if it never does.
bool waitUntil(const std::function<bool()>& condition);
/// Waits until all is computed, laid out and drawn.
void settle(ui::MainWindow& window);

void moveMouse(QWidget& widget, QPoint to, Qt::MouseButtons held = {});
void dragMouse(QWidget& widget, QPoint from, QPoint to, bool handlesEvents = true);
/// Waits for the export. Returns the dialog's complaint, which is empty if it has saved and closed.
std::string saveExport(ui::ExportDialog& dialog, const QString& path);

/// The real window, driven by mouse and keys.
class Window : public testing::Test {
 protected:
  Window();

  ui::Laboratory& lab() { return window.lab(); }
  const Experiment& experiment() { return lab().experiment(); }
  const Results& results() { return lab().results(); }

  /// The child of this name; a visible one, if there are several.
  template <class Widget>
  Widget& find(const QString& name, const QObject* within = nullptr) {
    const auto all = (within != nullptr ? within : &window)->findChildren<Widget*>(name);
    if (all.isEmpty()) throw std::runtime_error("there is no widget " + name.toStdString());
    const auto visible = std::ranges::find_if(all, [](const QObject* object) {
      return object->isWidgetType() && qobject_cast<const QWidget*>(object)->isVisible();
    });
    return visible != all.end() ? **visible : *all.first();
  }

  void settle() { test::settle(window); }
  void showWholeRun();
  void trigger(const QString& action);
  void type(const QString& control, const QString& text);
  void choose(const QString& comboBox, int index, const QObject* within = nullptr);
  void click(const QString& button, const QObject* within = nullptr);
  /// From its picture, such as "logistic" or "formula-0".
  void chooseProblem(const QString& id);
  void open(const std::string& path);
  void load(const std::string& json);
  QString banner();
  /// The sentences under the plots, a line each.
  std::string notes(const QString& view = "runs");

  const ui::Plot& plot(const QString& id, const QString& view = "runs");
  QPoint pixelOf(const QString& plotId, Point at, const QString& view = "runs");

  ScratchFolder folder;
  /// With no links, so that a test can change one method by itself.
  ui::MainWindow window{openingExperiment()};
};

}  // namespace sarah::test
