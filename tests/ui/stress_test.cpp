// Thousands of seeded random actions on the real window, while runs are under way.

#include <QComboBox>
#include <QFileDialog>
#include <QMessageBox>

#include <QClipboard>
#include <QContextMenuEvent>
#include <QInputDialog>
#include "core/engine/experiment_file.h"
#include "core/support/random.h"
#include "tests/ui/window_fixture.h"
#include "ui/controls/widgets.h"
#include "ui/data/import_dialog.h"
#include "ui/export/export_dialog.h"
#include "ui/scripts/code_editor.h"

namespace sarah::test {
namespace {

class Monkey {
 public:
  explicit Monkey(std::uint32_t seed) : random_(seed) {
    // Whatever would block is answered from within its own event loop.
    QObject::connect(&doorman_, &QTimer::timeout, [] {
      QWidget* modal = QApplication::activeModalWidget();
      if (auto* box = qobject_cast<QMessageBox*>(modal)) {
        QAbstractButton* discard = box->button(QMessageBox::Discard);
        discard != nullptr ? discard->click() : box->accept();
      }
      if (qobject_cast<QFileDialog*>(modal) != nullptr ||
          qobject_cast<QInputDialog*>(modal) != nullptr)
        qobject_cast<QDialog*>(modal)->reject();
      if (QWidget* popup = QApplication::activePopupWidget()) popup->close();
    });
    doorman_.start(2);
    reopen();
  }

  ui::MainWindow& window() { return *window_; }

  void act() {
    using Act = void (Monkey::*)();
    const std::vector<Act> acts{&Monkey::command,    &Monkey::command, &Monkey::command,
                                &Monkey::slide,      &Monkey::slide,   &Monkey::slide,
                                &Monkey::type,       &Monkey::choose,  &Monkey::press,
                                &Monkey::point,      &Monkey::undo,    &Monkey::rarity,
                                &Monkey::followLink, &Monkey::write,   &Monkey::usePlotMenu};
    (this->*pick(acts))();
    QTest::qWait(random_.below(8) == 0 ? 4 : 0);
    finishDialogs();
  }

 private:
  template <class Items>
  auto pick(const Items& items) -> typename Items::value_type {
    return items[random_.below(std::ssize(items))];
  }

  /// Null if there is none.
  template <class Widget>
  Widget* any() {
    QList<Widget*> all = window_->findChildren<Widget*>();
    all.removeIf([](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
    return all.isEmpty() ? nullptr : pick(all);
  }

  void reopen() {
    if (window_) window_->close();
    window_.reset();
    window_ = std::make_unique<ui::MainWindow>();
    window_->show();
    for (ui::Section* section : window_->findChildren<ui::Section*>()) section->setOpen(true);
  }

  void command() {
    QList<QAction*> all = window_->findChildren<QAction*>();
    all.removeIf([](const QAction* action) {
      return action->objectName().isEmpty() || action->objectName() == "quit" ||
             !action->isEnabled();
    });
    // There are so many of these that they would crowd out the other commands.
    if (random_.below(8) != 0)
      all.removeIf([](const QAction* action) { return action->objectName().contains("check-"); });
    pick(all)->trigger();
  }

  void slide() {
    if (auto* slider = any<QSlider>())
      slider->setValue(slider->minimum() +
                       static_cast<int>(random_.below(slider->maximum() - slider->minimum() + 1)));
  }

  void type() {
    auto* field = any<QLineEdit>();
    if (field == nullptr) return;
    field->selectAll();
    QTest::keyClicks(
        field, pick(QStringList{"0", "1", "2", "0.5", "-1", "1e9", "1e-300", "2n", "9/L", "kappa",
                                "1, 2", "x^3/y", "log(x)", "<b>%1", " "}));
    QTest::keyClick(field, Qt::Key_Return);
  }

  void write() {
    auto* editor = any<ui::CodeEditor>();
    if (editor == nullptr) return;
    QTextCursor cursor(editor->document());
    cursor.setPosition(static_cast<int>(random_.below(editor->document()->characterCount())));
    cursor.movePosition(pick(
        std::vector{QTextCursor::NoMove, QTextCursor::StartOfBlock, QTextCursor::StartOfBlock}));
    if (random_.below(3) == 0) cursor.select(QTextCursor::BlockUnderCursor);
    cursor.insertText(
        pick(QStringList{"", "\"", "--[[", "print(w) ", "do return end ", "param('beta', -2) ",
                         "choice('beta', {'a', 'b'}) ", "flag('gamma') ", "count('inner', n / 2) ",
                         "update(w, w) ", "while true do end "}));
  }

  void choose() {
    if (auto* box = any<QComboBox>(); box != nullptr && box->count() > 0)
      emit box->activated(static_cast<int>(random_.below(box->count())));
  }

  void press() {
    if (auto* button = any<QAbstractButton>()) button->click();
  }

  void followLink() {
    auto* view = any<ui::TextView>();
    if (view == nullptr) return;
    const QString html = view->toHtml();
    if (html.contains("href=\""))
      emit view->anchorClicked(html.section("href=\"", -1).section('"', 0, 0));
  }

  void point() {
    auto* view = any<ui::FigureView>();
    if (view == nullptr) return;
    const auto somewhere = [&] {
      return QPoint(static_cast<int>(random_.below(view->width())),
                    static_cast<int>(random_.below(view->height())));
    };
    QPoint from = somewhere();
    const ui::Plot* plane = view->findPlot(pick(QStringList{"paths", "path-0"}));
    if (plane != nullptr && !plane->model().handles.empty()) {
      const Point at = pick(plane->model().handles).at;
      if (plane->frame().box.contains(at)) from = plane->frame().toPixel(at).toPoint();
    }
    QWheelEvent wheel(somewhere(), {}, {}, {0, pick(std::vector{-12'000, -120, 0, 0, 120, 12'000})},
                      {}, {}, Qt::NoScrollPhase, false);
    dragMouse(*view->viewport(), from, random_.below(3) == 0 ? from : somewhere());
    QApplication::sendEvent(view->viewport(), &wheel);
  }

  void usePlotMenu() {
    auto* view = any<ui::FigureView>();
    if (view == nullptr) return;
    const QPoint at(static_cast<int>(random_.below(view->width())),
                    static_cast<int>(random_.below(view->height())));
    QContextMenuEvent event(QContextMenuEvent::Mouse, at, view->mapToGlobal(at));
    QApplication::sendEvent(view->viewport(), &event);
    if (QWidget* menu = QApplication::activePopupWidget()) {
      pick(menu->findChildren<QAction*>())->trigger();
      menu->close();
    }
  }

  void undo() {
    QUndoStack& history = window_->lab().document().history();
    random_.below(4) == 0 ? history.redo() : history.undo();
  }

  void openData() {
    // Copies, because what is open may be saved over.
    using Copy = std::filesystem::copy_options;
    std::filesystem::copy(SARAHLAB_SOURCE_DIR "/tests/fixtures", folder_.file("fixtures"),
                          Copy::recursive | Copy::skip_existing);
    window_->files().open(
        ui::qt(folder_.file("fixtures")) + "/" +
        pick(QStringList{"formats/sheets.xlsx", "formats/split.npz", "formats/float64.npy",
                         "formats/objects.npy", "cases/comment.arff", "cases/rare_class.csv",
                         "cases/offset.csv", "cases/bad_checksum.svm.gz", "format-1/rows.libsvm",
                         "format-1/network.json"}));
    QTest::qWait(static_cast<int>(random_.below(20)));
  }

  void pasteData() {
    QApplication::clipboard()->setText(
        pick(QStringList{"x\ty\tkind\n1\t2\ta\n2\t1\tb\n0\t3\tc\n4\t4\ta\n", "<b>%1", "1,2\n3"}));
    window_->files().pasteData();
    QTest::qWait(static_cast<int>(random_.below(20)));
  }

  /// Overrules how a file is read, and then takes the experiment.
  void useImport(ui::ImportDialog& dialog) {
    const QPointer alive(&dialog);
    const auto awaitReading = [&] {
      EXPECT_TRUE(QTest::qWaitFor([&] { return !alive || !alive->busy(); }, 300'000));
    };
    awaitReading();
    if (!alive) return;
    if (QComboBox* box = pick(dialog.findChildren<QComboBox*>());
        box->count() > 0 && random_.below(2) == 0) {
      box->setCurrentIndex(static_cast<int>(random_.below(box->count())));
      emit box->activated(box->currentIndex());
      awaitReading();
    }
    if (!alive) return;
    dialog.findChild<QAbstractButton*>("use")->click();
    awaitReading();
  }

  void useExport(ui::ExportDialog& dialog) {
    auto& format = *dialog.findChild<QComboBox*>("format");
    format.setCurrentIndex(static_cast<int>(random_.below(format.count())));
    auto& motion = *dialog.findChild<QComboBox*>("motion");
    motion.setCurrentIndex(static_cast<int>(random_.below(std::min(motion.count(), 2))));
    // These make runs of their own, and the experiment's may be endless.
    const bool runs =
        format.currentText().startsWith("Web") || (motion.isVisible() && motion.currentIndex() > 0);
    dialog.findChild<QSpinBox*>("width")->setValue(pick(std::vector{100, 900}));
    dialog.findChild<QSpinBox*>("frames")->setValue(3);
    const QString unused = ui::qt(folder_.file(std::to_string(++exports_)));
    // Some are left to be cancelled.
    if (runs || random_.below(4) == 0) {
      dialog.saveTo(unused);
      QTest::qWait(static_cast<int>(random_.below(runs ? 600 : 30)));
    } else {
      EXPECT_EQ(
          saveExport(dialog, format.currentIndex() == 0 ? ui::qt(folder_.file("figure")) : unused),
          "");
    }
  }

  void rarity() {
    const Index roll = random_.below(15);
    if (roll == 8 || roll == 9) openData();
    if (roll == 10) pasteData();
    if (roll == 0) reopen();
    if (roll == 1) window_->files().open(ui::qt(pick(lessonIds())));
    if (roll == 7) {
      const Lesson& lesson = courseLesson(pick(lessonIds()));
      window_->teaching().classroom().openAt(lesson, random_.below(std::ssize(lesson.steps)));
    }
    if (roll == 2) window_->findChild<QAction*>("export")->trigger();
    if (roll == 3) window_->files().saveTo(ui::qt(folder_.file("saved.json")));
    if (roll == 4)
      window_->files().open(
          ui::qt(folder_.file(pick(std::vector<std::string>{"saved.json", "figure"}))));
    if (roll == 6) window_->findChild<QAction*>("write-script")->trigger();
    if (roll == 5)
      window_->resize(static_cast<int>(600 + random_.below(900)),
                      static_cast<int>(300 + random_.below(600)));
  }

  void finishDialogs() {
    const QList<QDialog*> all = window_->findChildren<QDialog*>();
    for (const QPointer<QDialog>& dialog : QList<QPointer<QDialog>>(all.begin(), all.end())) {
      if (!dialog || !dialog->isVisible()) continue;
      if (auto* exporting = qobject_cast<ui::ExportDialog*>(dialog)) useExport(*exporting);
      if (auto* importing = qobject_cast<ui::ImportDialog*>(dialog)) useImport(*importing);
      if (!dialog) continue;
      if (dialog->objectName() == "note-dialog" || dialog->objectName() == "style-dialog") {
        QTest::keyClicks(pick(dialog->findChildren<QLineEdit*>()),
                         pick(QStringList{"0", "-1", "1e140", "1e-300", "<b>%1"}));
        dialog->accept();
      }
      dialog->reject();
    }
  }

  Random random_;
  ScratchFolder folder_;
  int exports_ = 0;
  QTimer doorman_;
  std::unique_ptr<ui::MainWindow> window_;
};

void stress(std::uint32_t seed) {
  Monkey monkey(seed);
  for (int action = 0; action < 1500; ++action) {
    monkey.act();
    const ui::Laboratory& lab = monkey.window().lab();
    ASSERT_EQ(lab.results().experiment, lab.experiment()) << "action " << action;
    // Whatever the controls can make can be saved and opened again.
    const std::string text = experimentText(lab.experiment(), {});
    ASSERT_EQ(refusal([&] {
                EXPECT_EQ(experimentText(parseExperiment(JsonNode::parse(text, "saved"), {}), {}),
                          text);
              }),
              "")
        << text;
  }
}

TEST(Stress, FirstSeed) {
  stress(1 + qEnvironmentVariableIntValue("SARAHLAB_STRESS_SEED"));
}

TEST(Stress, SecondSeed) {
  stress(1001 + qEnvironmentVariableIntValue("SARAHLAB_STRESS_SEED"));
}

}  // namespace
}  // namespace sarah::test
