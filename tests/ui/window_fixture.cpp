#include "tests/ui/window_fixture.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>

namespace sarah::test {

Window::Window() {
  window.show();
  window.activateWindow();
  settle();
}

bool waitUntil(const std::function<bool()>& condition) {
  // It only ends a test that would hang, and wakes the loop for conditions that no event announces.
  const QDeadlineTimer deadline(std::chrono::minutes(5));
  QTimer wake;
  wake.start(5);
  for (QEventLoop loop; !deadline.hasExpired(); loop.processEvents(QEventLoop::WaitForMoreEvents)) {
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    if (condition()) return true;
  }
  return false;
}

void settle(ui::MainWindow& window) {
  ui::Laboratory& lab = window.lab();
  const auto isBusy = [&] {
    const QList<ui::Errand*> errands = window.findChildren<ui::Errand*>();
    return lab.session().activity() || lab.isFramePending() ||
           std::ranges::any_of(
               errands, [](const ui::Errand* errand) { return errand->activity().has_value(); });
  };
  // An event may post others, as a layout does, and any of them may start more work.
  const auto isAtRest = [&] {
    while (!isBusy()) {
      if (!QEventLoop().processEvents() || lab.playback().playing()) return !isBusy();
    }
    return false;
  };
  ASSERT_TRUE(waitUntil(isAtRest));
}

void Window::showWholeRun() {
  lab().playback().seek(1);
  settle();
}

void Window::trigger(const QString& action) {
  find<QAction>(action).trigger();
  settle();
}

void Window::type(const QString& control, const QString& text) {
  auto& holder = find<QWidget>(control);
  auto* field = qobject_cast<QLineEdit*>(&holder);
  if (field == nullptr) field = holder.findChild<QLineEdit*>();
  field->selectAll();
  QTest::keyClicks(field, text);
  QTest::keyClick(field, Qt::Key_Return);
  settle();
}

void Window::choose(const QString& comboBox, int index, const QObject* within) {
  auto& box = find<QComboBox>(comboBox, within);
  for (int presses = 0; presses < box.count() && box.currentIndex() != index; ++presses) {
    QTest::keyClick(&box, box.currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
  }
  settle();
}

void Window::click(const QString& button, const QObject* within) {
  auto& target = find<QAbstractButton>(button, within);
  QTest::mouseClick(&target, Qt::LeftButton, {}, {7, target.height() / 2});
  settle();
}

void Window::chooseProblem(const QString& id) {
  click("problem");
  click("problem-" + id);
}

void Window::open(const std::string& path) {
  lab().document().history().setClean();
  window.files().open(ui::qt(path));
  settle();
}

void Window::load(const std::string& json) {
  open(folder.write("loaded.json", json));
  ASSERT_EQ(banner().toStdString(), "");
  showWholeRun();
}

QString Window::banner() {
  return find<ui::Banner>("banner").message();
}

std::string Window::notes(const QString& view) {
  QStringList lines;
  for (const auto& [note, place] : find<ui::FigureView>(view).shown().notes()) lines << note.text;
  return lines.join('\n').remove(QChar(0x200a)).toStdString();
}

const ui::Plot& Window::plot(const QString& id, const QString& view) {
  const ui::Plot* found = find<ui::FigureView>(view).findPlot(id);
  if (found == nullptr) throw std::runtime_error("there is no plot " + id.toStdString());
  return *found;
}

QPoint Window::pixelOf(const QString& plotId, Point at, const QString& view) {
  return plot(plotId, view).frame().toPixel(at).toPoint();
}

std::string saveExport(ui::ExportDialog& dialog, const QString& path) {
  const QPointer alive(&dialog);
  dialog.saveTo(path);
  if (!waitUntil([&] { return !alive || !alive->isSaving(); })) return "It never ended.";
  return alive ? alive->findChild<QLabel*>("error")->text().toStdString() : "";
}

void moveMouse(QWidget& widget, QPoint to, Qt::MouseButtons held) {
  QMouseEvent move(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, held, {});
  QApplication::sendEvent(&widget, &move);
}

void dragMouse(QWidget& widget, QPoint from, QPoint to, bool handlesEvents) {
  QTest::mousePress(&widget, Qt::LeftButton, {}, from);
  moveMouse(widget, (from + to) / 2, Qt::LeftButton);
  if (handlesEvents) QCoreApplication::processEvents();
  moveMouse(widget, to, Qt::LeftButton);
  QTest::mouseRelease(&widget, Qt::LeftButton, {}, to);
}

}  // namespace sarah::test
