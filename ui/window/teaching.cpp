#include "ui/window/teaching.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QMenuBar>
#include <QTabBar>
#include <QToolBar>

#include "ui/authoring/draft_preview.h"
#include "ui/controls/commands.h"
#include "ui/controls/widgets.h"
#include "ui/lessons/coursework_commands.h"
#include "ui/lessons/glossary_dialog.h"
#include "ui/lessons/prediction_keys.h"
#include "ui/panels/scoreboard_panel.h"
#include "ui/panels/timeline.h"
#include "ui/scripts/script_dock.h"
#include "ui/system/storage.h"
#include "ui/window/status_bar.h"

namespace sarah::ui {

Teaching::Teaching(const Workbench& bench, Files& files, Pages& pages, QWidget* laboratoryControls)
    : bench_(bench),
      pages_(&pages),
      classroom_(bench, files),
      panel_(new LessonPanel(bench.lab, classroom_)),
      editor_(new LessonEditor(bench, files, classroom_)),
      curtain_(new Curtain(pages)),
      side_(new QDockWidget("Controls")),
      editorDock_(new QDockWidget("Your lesson")),
      tryingNote_(&bench.addStandingBanner("trying-banner")) {
  auto* both = new QWidget;
  QVBoxLayout* layout = columnIn(both);
  layout->addWidget(makeLaboratorySide(laboratoryControls));
  layout->addWidget(panel_);
  panel_->hide();
  side_->setObjectName("controls");
  side_->setTitleBarWidget(new QWidget);
  side_->setWidget(both);
  bench.window.addDockWidget(Qt::LeftDockWidgetArea, side_);
  editorDock_->setObjectName("editor");
  editorDock_->setFeatures(QDockWidget::DockWidgetClosable);
  editorDock_->setWidget(editor_);
  bench.window.addDockWidget(Qt::RightDockWidgetArea, editorDock_);
  editorDock_->hide();
  new PredictionKeys(*panel_, bench.window);
  connect(panel_, &LessonPanel::glossaryWanted, this, &Teaching::showGlossary);
  connect(&classroom_, &Classroom::changed, this, &Teaching::arrange);
  connect(panel_, &LessonPanel::handInWanted, this,
          [this] { bench_.command("hand-in").trigger(); });
  connect(editor_, &LessonEditor::wanted, this, &Teaching::showEditor);
  connect(&editor_->draft(), &LessonDraft::changed, this, [this] {
    const LessonDraft& draft = editor_->draft();
    const QString name = QFileInfo(draft.file()).fileName().replace('&', "&&");
    editorDock_->setWindowTitle((name.isEmpty() ? "Your lesson" : name) +
                                (draft.modified() ? " (not saved)" : ""));
  });
  connect(&files, &Files::answersOpened, this, &Teaching::showClass);
  connect(&bench.lab, &Laboratory::themeChanged, this, [this] {
    if (!gallery_ || gallery_->property("dark") == bench_.lab.theme().isDark) return;
    // Its thumbnails are in the old theme.
    const bool wasShown = showsCourse();
    showCourse(false);
    std::exchange(gallery_, nullptr)->deleteLater();
    showCourse(wasShown);
  });
  // A key or a dropped file that changes the experiment must not do so unseen.
  connect(&bench.lab.document(), &Document::changed, this, [this] { showCourse(false); });
  bench.window.installEventFilter(this);
}

QWidget* Teaching::makeLaboratorySide(QWidget* laboratoryControls) {
  auto* preview = new DraftPreview(bench_.lab, editor_->draft());
  laboratorySide_->setObjectName("laboratory-side");
  laboratorySide_->setDocumentMode(true);
  laboratorySide_->addTab(laboratoryControls, "Laboratory");
  laboratorySide_->addTab(preview, "Preview");
  laboratorySide_->tabBar()->setAccessibleName("Laboratory or preview");
  laboratorySide_->tabBar()->hide();
  connect(editorDock_, &QDockWidget::visibilityChanged, laboratorySide_, [this](bool writing) {
    laboratorySide_->tabBar()->setVisible(writing);
    if (!writing) laboratorySide_->setCurrentIndex(0);
    editor_->stage().setActive(isWriting());
  });
  connect(&editor_->draft(), &LessonDraft::typed, preview,
          [this, preview] { laboratorySide_->setCurrentWidget(preview); });
  connect(editor_, &LessonEditor::tabChanged, preview, [this, preview](EditorTab tab) {
    preview->setShowsRecap(tab == EditorTab::Lesson);
    if (tab != EditorTab::Step) laboratorySide_->setCurrentWidget(preview);
  });
  return laboratorySide_;
}

void Teaching::addStepCommands(QMenu& menu) {
  const auto next = [this] {
    // A presenter's clicker first shows the run that the class has voted on.
    if (presenting_ && classroom_.awaitsPrediction())
      classroom_.predict(std::nullopt);
    else
      classroom_.move(1);
  };
  for (const Command& command : std::initializer_list<Command>{
           {"next-step", "&Next step", {{"PgDown"}}, next},
           {"previous-step", "Pre&vious step", {{"PgUp"}}, [this] { classroom_.move(-1); }},
           {"read-on",
            "Scroll the text &down",
            {{"Shift+PgDown"}},
            [this] { panel_->scrollPage(1); }},
           {"read-back",
            "Scroll the text &up",
            {{"Shift+PgUp"}},
            [this] { panel_->scrollPage(-1); }},
           {"answer", "Show or hide the &answer", {{"A"}}, [this] { panel_->toggleAnswer(); }},
           {"reset-step", "&Reset the step", {{"Ctrl+R"}}, [this] { classroom_.reset(); }},
           {"laboratory", "&Full laboratory", {{"Ctrl+Shift+L"}}, [this] {
              classroom_.showLaboratory(true);
            }}})
    stepActions_ << addCommand(menu, command);
  backToLesson_ = addCommand(menu, {"back-to-lesson", "&Back to the lesson", {{"Ctrl+B"}}, [this] {
                                      classroom_.showLaboratory(false);
                                    }});
}

void Teaching::addCommands(QMenu& menu, QToolBar& header) {
  toolbar_ = &header;
  addCommand(menu, {"lessons", "&Lessons…", {{"Ctrl+L"}}, [this] { showCourse(true); }});
  addCommand(menu, {"glossary", "&Glossary…", {{"G"}}, [this] { showGlossary(); }});
  menu.addSeparator();
  addStepCommands(menu);
  menu.addSeparator();
  addCommand(menu, {"hand-in", "&Hand in your answers…", {}, [this] {
                      askAndHandIn(bench_, classroom_.progress(), {}, whatIsOpenIn(classroom_));
                    }});
  addCommand(menu, {"reset-progress", "R&eset progress…", {}, [this] {
                      askAndResetProgress(classroom_, &bench_.window);
                    }});
  menu.addSeparator();
  addCommand(menu, {"present", "&Present", {{"F5"}, {"Shift+F5"}}, [this] {
                      setPresenting(!presenting_);
                    }});
  leave_ = addCommand(menu, {"leave-presenting", "&Stop presenting", {{"Esc"}}, [this] {
                               presenting_ ? setPresenting(false) : showCourse(false);
                             }});
  menu.addSeparator();
  addCommand(menu, {"write-lesson", "&Write or edit a lesson…", {{"Ctrl+Shift+N"}}, [this] {
                      editor_->begin();
                    }});
  addCommand(menu, {"mark-answers", "&Mark answers…", {}, [this] {
                      storage().askWhichToOpen(
                          bench_.window, "Open the files that students handed in",
                          [this](const QStringList& paths) { showClass(paths); });
                    }});
  arrange();
}

void Teaching::makeGallery() {
  gallery_ = new Gallery(bench_.lab.theme(), classroom_.progress(), &bench_.window);
  gallery_->setProperty("dark", bench_.lab.theme().isDark);
  connect(gallery_, &Gallery::chosen, this, [this](const Lesson& lesson, std::size_t step) {
    showCourse(false);
    classroom_.openAt(lesson, step);
  });
  connect(gallery_, &Gallery::handInWanted, this,
          [this] { askAndHandIn(bench_, classroom_.progress(), {}, whatIsOpenIn(classroom_)); });
  connect(gallery_, &Gallery::resetWanted, this,
          [this] { askAndResetProgress(classroom_, &bench_.window); });
}

void Teaching::showCourse(bool shown) {
  if (shown == showsCourse()) return;
  if (shown) setPresenting(false);
  if (!gallery_) makeGallery();
  // What lies under the page must not take the focus.
  bench_.window.centralWidget()->setEnabled(!shown);
  for (QDockWidget* dock : bench_.window.findChildren<QDockWidget*>()) dock->setEnabled(!shown);
  if (shown) bench_.lab.playback().pause();
  placeGallery();
  gallery_->setVisible(shown);
  if (!shown) pages_->frontView().setFocus();
  arrange();
}

void Teaching::placeGallery() {
  if (!gallery_) return;
  gallery_->setGeometry(bench_.window.rect().adjusted(0, toolbar_->geometry().bottom() + 1, 0, 0));
  gallery_->raise();
}

bool Teaching::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() != QEvent::Resize) return false;
  placeGallery();
  fitScreen();
  return false;
}

void Teaching::showLaboratory() {
  showCourse(false);
  if (classroom_.guiding()) classroom_.showLaboratory(true);
}

void Teaching::showGlossary() {
  const Lesson* lesson = classroom_.lesson();
  auto* glossary =
      new GlossaryDialog(bench_.lab, lesson != nullptr ? *lesson : Lesson(),
                         lesson != nullptr ? &classroom_.step() : nullptr, &bench_.window);
  connect(glossary, &GlossaryDialog::lessonWanted, this,
          [this](const std::string& id) { classroom_.open(builtInLesson(id)); });
  glossary->open();
}

void Teaching::showEditor() {
  showCourse(false);
  setPresenting(false);
  editor_->stage().showStep();
  classroom_.showLaboratory(true);
  // The lesson's fixed width must leave the layout first, or the window would grow to hold both.
  finishLayouts();
  editorDock_->show();
  editor_->stage().setActive(true);
}

void Teaching::showClass(const QStringList& files) {
  if (!classView_) classView_ = new ClassView(bench_, classroom_.progress());
  classView_->addFiles(files);
  classView_->show();
  classView_->raise();
}

void Teaching::setPresenting(bool presenting) {
  if (std::exchange(presenting_, presenting) == presenting) return;
  QMainWindow& window = bench_.window;
  if (presenting) {
    showCourse(false);
    windowState_ = window.windowState();
    editorWasShown_ = editorDock_->isVisible();
  }
  for (QWidget* chrome : std::initializer_list<QWidget*>{window.menuBar(), toolbar_})
    chrome->setHidden(presenting);
  editorDock_->setVisible(!presenting && editorWasShown_);
  window.setWindowState(presenting ? Qt::WindowFullScreen : windowState_);
  classroom_.setPresenting(presenting);
  fitScreen();
  arrange();
}

void Teaching::fitScreen() {
  const QSizeF size = bench_.window.size();
  const double zoom =
      presenting_ ? std::max(std::min(size.width() / 1280, size.height() / 720), 1.0) : 0;
  Theme theme = bench_.lab.theme();
  if (std::exchange(theme.screenZoom, zoom) == zoom) return;
  theme.scale = presenting_ ? 1.4 * zoom : 1;
  for (QWidget* part :
       std::initializer_list<QWidget*>{&bench_.banner, bench_.window.findChild<ScriptDock*>(),
                                       bench_.window.findChild<ScoreboardPanel*>()})
    magnify(*part, std::max(zoom, 1.0));
  bench_.lab.setTheme(theme);
}

void Teaching::arrange() {
  const bool guiding = classroom_.guiding();
  const bool switched = panel_->isHidden() == guiding;
  if (switched && guiding) laboratoryWidth_ = side_->width();
  if (guiding && isWriting()) {
    editorDock_->hide();
    editor_->stage().setActive(false);
  }
  if (classroom_.isTryingDraft() && !presenting_ && !isWriting()) {
    tryingNote_->inform("You are trying your lesson as a student. No answer is kept.",
                        "Back to writing", [this] { editor_->begin(); });
  } else {
    tryingNote_->hide();
  }
  laboratorySide_->setHidden(guiding);
  curtain_->setDrawn(guiding && classroom_.awaitsPrediction() && classroom_.step().prediction &&
                     classroom_.step().prediction->before.empty());
  panel_->setVisible(guiding);
  side_->setHidden(presenting_ && !guiding);
  if (switched && !guiding) {
    // Later, once the layout knows that the lesson's fixed width has gone.
    QTimer::singleShot(0, this, [this] {
      bench_.window.resizeDocks({side_}, {laboratoryWidth_}, Qt::Horizontal);
    });
  }
  pages_->setBare(guiding || presenting_);
  if (auto* status = bench_.window.findChild<StatusBar*>()) {
    using enum StatusBar::Presence;
    status->setPresence(presenting_ ? Hidden : (guiding && !showsCourse() ? ForNews : Always));
  }
  bench_.window.findChild<Timeline*>()->offerScores(!guiding);
  for (QAction* action : stepActions_) action->setEnabled(guiding && !showsCourse());
  backToLesson_->setVisible(classroom_.lesson() != nullptr && !guiding);
  leave_->setEnabled(presenting_ || showsCourse());
  // So that Space plays, rather than typing into a field.
  if (switched || presenting_) pages_->frontView().setFocus();
  emit arranged();
}

}  // namespace sarah::ui
