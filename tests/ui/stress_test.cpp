// Thousands of seeded random actions on the real window, while runs are under way.
// SARAHLAB_STRESS_SEED picks other actions, and SARAHLAB_STRESS_LOG prints each with its outcome.

#include <QComboBox>
#include <QMessageBox>

#include <QAbstractEventDispatcher>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QStatusBar>
#include "core/course/lesson_file.h"
#include "core/experiment/presets.h"
#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "core/support/random.h"
#include "tests/ui/taming.h"
#include "tests/ui/window_fixture.h"
#include "ui/controls/widgets.h"
#include "ui/data/import_dialog.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/scripts/code_editor.h"
#include "ui/window/ink_layer.h"

namespace sarah::test {
namespace {

enum class Pace : std::uint8_t {
  /// A few actions at a time, each on top of the unfinished work of the last, and then a wait for
  /// all results. No choice depends on the clock, so a seed does the same each time.
  Repeatable,
  /// Results arrive between any two actions, in whatever state they are.
  Racing
};

void logStress(const std::string& line) {
  if (qEnvironmentVariableIsSet("SARAHLAB_STRESS_LOG")) fmt::print(stderr, "{}\n", line);
}

class Monkey {
 public:
  Monkey(std::uint32_t seed, Pace pace) : random_(seed), pace_(pace) {
    QObject::connect(QAbstractEventDispatcher::instance(), &QAbstractEventDispatcher::awake,
                     &listener_, [this] { hasHandledEvents_ = true; });
    reopen();
    rest();
  }

  ui::MainWindow& window() { return *window_; }

  void act() {
    using Act = void (Monkey::*)();
    const std::vector<Act> acts{
        &Monkey::command,    &Monkey::command, &Monkey::command,     &Monkey::slide,
        &Monkey::slide,      &Monkey::slide,   &Monkey::type,        &Monkey::choose,
        &Monkey::press,      &Monkey::point,   &Monkey::undo,        &Monkey::rarity,
        &Monkey::followLink, &Monkey::write,   &Monkey::usePlotMenu, &Monkey::retitle};
    (this->*pick(acts))();
    if (pace_ == Pace::Racing) QTest::qWait(random_.below(8) == 0 ? 4 : 0);
    finishDialogs();
    // Events and Stop let in whatever the workers happen to have finished, and an errand may end
    // during any later event.
    if (random_.below(16) == 0 || hasHandledEvents_ || window_->lab().results().stopped ||
        window_->errand().activity())
      rest();
  }

 private:
  /// Brings the window to a state that depends on the actions alone.
  void rest() {
    if (pace_ == Pace::Racing) return;
    ui::Laboratory& lab = window_->lab();
    const auto isTame = [&] {
      Experiment tamed = lab.experiment();
      tame(tamed);
      return tamed == lab.experiment();
    };
    do {
      lab.document().edit("Tame", tame);
      lab.endTweak();
      if (lab.results().stopped) lab.playback().restart();
      // Opening a file, or tuning, ends in a new experiment.
      EXPECT_TRUE(waitUntil([&] { return !window_->errand().activity(); }));
      finishDialogs();
    } while (!isTame() || window_->errand().activity());
    lab.playback().seek(random_.uniform());
    EXPECT_TRUE(waitUntil([&] {
      return std::ranges::none_of(window_->findChildren<QTimer*>(), [](const QTimer* delay) {
        return delay->isSingleShot() && delay->isActive();
      });
    }));
    for (ui::FigureView* view : window_->findChildren<ui::FigureView*>()) view->dropGhosts();
    settle(*window_);
    hasHandledEvents_ = false;
  }

  template <class Items>
  auto pick(const Items& items) -> typename Items::value_type {
    return items[random_.below(std::ssize(items))];
  }

  static void note(const QObject& chosen, Index among) {
    logStress(fmt::format("{} {} of {}", chosen.metaObject()->className(),
                          chosen.objectName().toStdString(), among));
  }

  void dawdle(Index mostMilliseconds) {
    if (pace_ == Pace::Racing) QTest::qWait(static_cast<int>(random_.below(mostMilliseconds)));
  }

  /// Null if there is none.
  template <class Widget>
  Widget* any() {
    QList<Widget*> all = window_->findChildren<Widget*>();
    // The status bar's Stop button comes and goes by the clock, and there is a command for it.
    all.removeIf([&](const Widget* widget) {
      return !widget->isVisible() || !widget->isEnabled() ||
             (pace_ == Pace::Repeatable && window_->statusBar()->isAncestorOf(widget));
    });
    if (all.isEmpty()) return nullptr;
    Widget* chosen = pick(all);
    note(*chosen, all.size());
    return chosen;
  }

  void reopen() {
    if (window_) window_->close();
    if (window_) finishDialogs();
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
    QAction* chosen = pick(all);
    note(*chosen, all.size());
    chosen->trigger();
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
    dragMouse(*view->viewport(), from, random_.below(3) == 0 ? from : somewhere(),
              pace_ == Pace::Racing);
    QApplication::sendEvent(view->viewport(), &wheel);
  }

  void usePlotMenu() {
    auto* view = any<ui::FigureView>();
    if (view == nullptr) return;
    const QPoint at(static_cast<int>(random_.below(view->width())),
                    static_cast<int>(random_.below(view->height())));
    QContextMenuEvent event(QContextMenuEvent::Mouse, at, view->mapToGlobal(at));
    QApplication::sendEvent(view->viewport(), &event);
  }

  void retitle() {
    auto* view = any<ui::FigureView>();
    if (view == nullptr || view->shown().plots().empty()) return;
    const auto& plots = view->shown().plots();
    const std::vector<ui::Inscription> labels =
        plots[random_.below(std::ssize(plots))]->frame().labels;
    if (labels.empty()) return;
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                      pick(std::vector{labels.front(), labels.back()}).box.center().toPoint());
    for (QLineEdit* field : view->findChildren<QLineEdit*>()) {
      if (!field->isVisible()) continue;
      QTest::keyClicks(field,
                       pick(QStringList{" ", "$\\frac{1$", "$\\eta^2$ <b>", QString(120, 'W')}));
      QTest::keyClick(field, pick(std::vector{Qt::Key_Return, Qt::Key_Escape}));
    }
    if (auto* ink = any<ui::InkLayer>()) dragMouse(*ink, {5, 5}, {90, 60}, pace_ == Pace::Racing);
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
    dawdle(20);
  }

  void pasteData() {
    QApplication::clipboard()->setText(
        pick(QStringList{"x\ty\tkind\n1\t2\ta\n2\t1\tb\n0\t3\tc\n4\t4\ta\n", "<b>%1", "1,2\n3"}));
    window_->files().pasteData();
    dawdle(20);
  }

  /// Overrules how a file is read, and then takes the experiment.
  void useImport(ui::ImportDialog& dialog) {
    const QPointer alive(&dialog);
    const auto awaitReading = [&] {
      EXPECT_TRUE(waitUntil([&] { return !alive || !alive->busy(); }));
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
    pick(dialog.findChild<ui::PageSetupPanel*>()->findChildren<QAbstractButton*>())->click();
    dialog.findChild<QSpinBox*>("width")->setValue(pick(std::vector{100, 900}));
    dialog.findChild<QSpinBox*>("frames")->setValue(3);
    const QString unused = ui::qt(folder_.file(std::to_string(++exports_)));
    // Some are left to be cancelled.
    if (runs || random_.below(4) == 0) {
      dialog.saveTo(unused);
      dawdle(runs ? 600 : 30);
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

  /// Chooses from a picker, or from the menu of a button.
  void usePopup() {
    const QPointer<QWidget> popup = QApplication::activePopupWidget();
    if (!popup) return;
    if (const auto buttons = popup->findChildren<QAbstractButton*>(); !buttons.isEmpty()) {
      pick(buttons)->click();
    } else if (const auto actions = popup->findChildren<QAction*>(); !actions.isEmpty()) {
      pick(actions)->trigger();
    }
    if (popup) popup->close();
  }

  void finishDialogs() {
    usePopup();
    const QList<QDialog*> all = window_->findChildren<QDialog*>();
    for (const QPointer<QDialog>& dialog : QList<QPointer<QDialog>>(all.begin(), all.end())) {
      if (!dialog || !dialog->isVisible()) continue;
      if (auto* exporting = qobject_cast<ui::ExportDialog*>(dialog)) useExport(*exporting);
      if (auto* importing = qobject_cast<ui::ImportDialog*>(dialog)) useImport(*importing);
      if (auto* box = qobject_cast<QMessageBox*>(dialog);
          box != nullptr && box->button(QMessageBox::Discard) != nullptr)
        box->button(QMessageBox::Discard)->click();
      if (!dialog) continue;
      if (dialog->objectName() == "note-dialog" || dialog->objectName() == "style-dialog") {
        QTest::keyClicks(pick(dialog->findChildren<QLineEdit*>()),
                         pick(QStringList{"0", "-1", "1e140", "1e-300", "<b>%1"}));
        dialog->accept();
      }
      dialog->reject();
    }
    // An answer may have led to another question.
    if (QApplication::activeModalWidget() != nullptr) finishDialogs();
  }

  Random random_;
  Pace pace_;
  bool hasHandledEvents_ = false;
  ScratchFolder folder_;
  int exports_ = 0;
  QObject listener_;
  std::unique_ptr<ui::MainWindow> window_;
};

void stress(std::uint32_t seed, Pace pace, int actions) {
  Monkey monkey(seed + qEnvironmentVariableIntValue("SARAHLAB_STRESS_SEED"), pace);
  for (int action = 0; action < actions; ++action) {
    monkey.act();
    const ui::Laboratory& lab = monkey.window().lab();
    ASSERT_EQ(lab.results().experiment, lab.experiment()) << "action " << action;
    // Whatever the controls can make can be saved and opened again.
    const std::string text = experimentText(lab.experiment(), {});
    logStress(fmt::format("After action {}: {:x}", action, std::hash<std::string>()(text)));
    ASSERT_EQ(refusal([&] {
                EXPECT_EQ(experimentText(parseExperiment(JsonNode::parse(text, "saved"), {}), {}),
                          text);
              }),
              "")
        << text;
    // And whatever the editor can make can be recovered.
    const Lesson& draft = monkey.window().teaching().editor().draft().lesson();
    if (draft.steps.empty() || action % 8 != 0) continue;
    const JsonNode copy = JsonNode::parse(lessonText(draft, {}), "copy").withoutLimits();
    ASSERT_EQ(refusal([&] { parseLessonDraft(copy, {}); }), "") << "action " << action;
  }
}

TEST(Stress, FirstSeed) {
  stress(1, Pace::Repeatable, 1500);
}

TEST(Stress, SecondSeed) {
  stress(1001, Pace::Repeatable, 1500);
}

TEST(Stress, WithoutWaitingForResults) {
  stress(2001, Pace::Racing, 500);
}

}  // namespace
}  // namespace sarah::test
