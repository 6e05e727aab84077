#include "ui/window/main_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>

#include "ui/controls/commands.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/figures/page_figure.h"
#include "ui/handout/handout.h"
#include "ui/lessons/coursework_commands.h"
#include "ui/look/icons.h"
#include "ui/panels/methods_panel.h"
#include "ui/panels/scoreboard_panel.h"
#include "ui/panels/side_panel.h"
#include "ui/panels/timeline.h"
#include "ui/panels/view_panel.h"
#include "ui/scripts/script_dock.h"
#include "ui/scripts/script_watcher.h"
#include "ui/studies/comparison_bar.h"
#include "ui/studies/comparison_table.h"
#include "ui/studies/study_menu.h"
#include "ui/window/guarded_application.h"
#include "ui/window/header.h"
#include "ui/window/help.h"
#include "ui/window/pin_commands.h"
#include "ui/window/preferences.h"
#include "ui/window/presenter_strip.h"
#include "ui/window/recovery.h"
#include "ui/window/space_key.h"
#include "ui/window/status_bar.h"
#include "ui/window/transport.h"
#include "ui/window/welcome.h"

namespace sarah::ui {

MainWindow::MainWindow(Experiment experiment)
    : lab_(std::move(experiment)),
      bench_{*this, lab_, errand_, *new Banner},
      files_(bench_),
      pages_(new Pages(lab_)),
      timeline_(new Timeline(lab_)),
      toolbar_(addToolBar("Header")) {
  // The window is older than the application's font, and would hand its own on to its children.
  setFont(QApplication::font());
  toolbar_->setObjectName("toolbar");
  toolbar_->setMovable(false);
  setAcceptDrops(true);
  new SpaceKeyRouter(this);
  setContextMenuPolicy(Qt::NoContextMenu);
  addPanels();
  addFileMenu();
  addEditMenu();
  addTransport(bench_, *menuBar()->addMenu("&Run"), *timeline_);
  addViewMenu();
  QMenu* studies = menuBar()->addMenu("&Study");
  addStudyCommands(bench_, *studies);
  QMenu* lessons = menuBar()->addMenu("&Lessons");
  addHelp(bench_, *menuBar()->addMenu("&Help"));
  teaching_->addCommands(*lessons, *toolbar_);
  auto* header = new Header(bench_, *teaching_);
  toolbar_->addWidget(header);
  joinTabOrder(*header, *findChild<Section*>("section-Problem")->findChild<QToolButton*>());

  connect(&errand_, &Errand::failed, &bench_.banner, &Banner::tell);
  connect(&lab_.document(), &Document::changed, &bench_.banner, &Banner::recheck);
  connect(&lab_.document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
  showTitle();
  setWindowIcon(applicationIcon());
  resize(1280, 720);
  restoreLayout(bench_);
  auto* recovery = new Recovery(bench_, files_, *teaching_);
  recovery->offerLeftovers();
  if (const auto* guard = qobject_cast<GuardedApplication*>(QCoreApplication::instance())) {
    connect(guard, &GuardedApplication::faultCaught, recovery, &Recovery::surviveFault);
    connect(guard, &GuardedApplication::fileRequested, &files_, &Files::open);
  }
  pages_->frontView().setFocus();
}

MainWindow::~MainWindow() {
  // The widgets refer to the laboratory, which as a member would otherwise go before them.
  lab_.document().disconnect(this);
  while (auto* child = findChild<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) delete child;
}

void MainWindow::fitInto(const QSize& available) {
  constexpr QSize kDecoration(16, 48);
  if (!isMaximized()) resize(size().boundedTo(available - kDecoration));
}

void MainWindow::addPanels() {
  auto* centre = new QWidget;
  QVBoxLayout* layout = columnIn(centre, 0, 0);
  layout->addWidget(&bench_.banner);
  auto* welcome = new Welcome(lab_);
  connect(welcome, &Welcome::courseWanted, this, [this] {
    Classroom& classroom = teaching_->classroom();
    // A lesson from a teacher is in the gallery.
    if (const std::string& latest = classroom.progress().coursework().latest;
        !latest.empty() && std::ranges::count(lessonIds(), latest) == 0)
      return bench_.command("lessons").trigger();
    const CoursePlace place =
        placeToResume(classroom.progress().coursework()).value_or(CoursePlace{lessonIds().front()});
    classroom.openAt(builtInLesson(place.lessonId), place.step);
  });
  layout->addWidget(welcome);
  layout->addWidget(new ComparisonBar(bench_, files_));
  layout->addWidget(pages_, 1);
  layout->addWidget(new ComparisonTable(bench_));
  layout->addWidget(new ScoreboardPanel(lab_));
  layout->addWidget(timeline_);
  setCentralWidget(centre);
  connect(pages_, &Pages::exportWanted, this, &MainWindow::showExport);

  auto* side = new SidePanel(lab_);
  connect(&side->problemPanel(), &ProblemPanel::dataFileWanted, &files_, &Files::askToChangeData);
  connect(&side->problemPanel(), &ProblemPanel::catalogueWanted, &files_, &Files::showCatalogue);
  connect(&side->problemPanel(), &ProblemPanel::testFileWanted, &files_, &Files::askForTestData);
  connect(side, &SidePanel::tuningWanted, this, [this] { findChild<QAction*>("tune")->trigger(); });
  teaching_ = std::make_unique<Teaching>(bench_, files_, *pages_, side);
  new PresenterStrip(bench_, *teaching_, *pages_);
  new ScriptDock(bench_);
  new ScriptWatcher(bench_);
  setStatusBar(new StatusBar(lab_, errand_));
}

void MainWindow::addFileMenu() {
  QMenu& menu = *menuBar()->addMenu("&File");
  addCommand(menu, {"new", "&New", {QKeySequence::New}, [this] { files_.startNew(); }});
  addCommand(menu, {"open", "&Open…", {QKeySequence::Open}, [this] { files_.askAndOpen(); }});
  menu.addMenu(makeRecentFilesMenu(files_, &menu));
  addCommand(menu, {"open-data", "Open &data…", {{"Ctrl+D"}}, [this] { files_.askForData(); }});
  addCommand(menu, {"catalogue", "Data &catalogue…", {{"Ctrl+Shift+D"}}, [this] {
                      files_.showCatalogue();
                    }});
  menu.addSeparator();
  addCommand(menu, {"save", "&Save", {QKeySequence::Save}, [this] {
                      teaching_->isWriting() ? teaching_->editor().saving().save() : files_.save();
                    }});
  addCommand(menu, {"save-as", "Save &as…", {{"Ctrl+Shift+S"}}, [this] {
                      teaching_->isWriting() ? teaching_->editor().saving().saveAs()
                                             : files_.saveAs();
                    }});
  menu.addSeparator();
  addCommand(menu, {"export", "&Export…", {{"Ctrl+E"}}, [this] { showExport({}); }});
  menu.addSeparator();
  addCommand(menu, {"quit", "&Quit", {{"Ctrl+Q"}}, [this] { close(); }});
}

void MainWindow::addEditMenu() {
  QMenu& menu = *menuBar()->addMenu("&Edit");
  QUndoStack& history = lab_.document().history();
  QAction* undo =
      addCommand(menu, {"undo", "&Undo", {QKeySequence::Undo}, [&history] { history.undo(); }});
  QAction* redo = addCommand(
      menu, {"redo", "&Redo", {{"Ctrl+Shift+Z"}, {"Ctrl+Y"}}, [&history] { history.redo(); }});
  connect(&menu, &QMenu::aboutToShow, this, [&history, undo, redo] {
    undo->setText(history.canUndo() ? "&Undo: " + history.undoText() : "&Undo");
    redo->setText(history.canRedo() ? "&Redo: " + history.redoText() : "&Redo");
  });
  undo->setEnabled(false);
  redo->setEnabled(false);
  connect(&history, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
  connect(&history, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
  menu.addSeparator();
  addCommand(menu,
             {"paste-data", "&Paste data…", {QKeySequence::Paste}, [this] { files_.pasteData(); }});
  menu.addMenu(makeAddMethodMenu(lab_, &menu));
}

void MainWindow::addViewMenu() {
  QMenu& menu = *menuBar()->addMenu("&View");
  menu.addMenu(makePlotsMenu(lab_, &menu));
  addCommand(menu, {"overlay", "&Overlay or separate the paths", {{"O"}}, [this] {
                      lab_.document().edit("Change Paths", [](Experiment& experiment) {
                        PathLayout& paths = experiment.view.paths;
                        paths = paths == PathLayout::Overlaid ? PathLayout::SideBySide
                                                              : PathLayout::Overlaid;
                      });
                    }});
  addCommand(menu, {"landscape", "&Landscape in 3D, or flat", {{"3"}}, [this] {
                      bench_.tryEdit("Landscape in 3D", [&](Experiment& experiment) {
                        if (lab_.constants().d < 2)
                          refuse("A landscape needs two variables or more.");
                        View& view = experiment.view;
                        view.surface = !view.surface;
                        if (!view.surface) return;
                        view.projection = view.projection || lab_.constants().d > 2;
                        if (view.paths == PathLayout::Hidden) view.paths = PathLayout::SideBySide;
                      });
                    }});
  addCommand(menu, {"rules", "R&ules on the paths", {{"U"}}, [this] {
                      lab_.document().edit("Show the rules", [](Experiment& experiment) {
                        experiment.view.rules = !experiment.view.rules;
                      });
                    }});
  menu.addSeparator();
  addCommand(menu, {"scores", "&Scoreboard", {{"S"}}, [this] { toggleScoreboard(lab_); }});
  addPinCommands(bench_, menu);
  menu.addSeparator();
  addCommand(menu,
             {"zoom-in", "Zoom &in", {{"+"}, {"="}}, [this] { pages_->frontView().zoomBy(0.7); }});
  addCommand(menu,
             {"zoom-out", "Zoom o&ut", {{"-"}}, [this] { pages_->frontView().zoomBy(1 / 0.7); }});
  addCommand(menu, {"zoom-reset", "&Reset the zoom", {{"0"}}, [this] {
                      pages_->frontView().resetZoom();
                    }});
  menu.addSeparator();
  QAction* dark = addCommand(menu, {"dark", "&Dark theme", {{"Ctrl+Shift+T"}}, [this] {
                                      chooseTheme(lab_, !lab_.theme().isDark);
                                    }});
  dark->setCheckable(true);
  connect(&lab_, &Laboratory::themeChanged, dark,
          [this, dark] { dark->setChecked(lab_.theme().isDark); });
}

void MainWindow::showExport(const QString& plotId) {
  lab_.playback().pause();
  const bool atTimeline = pageOf(lab_.experiment().studies.front).showsOneMoment;
  auto* dialog =
      new ExportDialog(lab_, exportWorker_, pages_->frontView(), plotId, atTimeline, this);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  const Classroom& classroom = teaching_->classroom();
  if (classroom.lesson() != nullptr && classroom.lesson()->solutions == Solutions::Included) {
    dialog->offerWebPage("Web page of the lesson",
                         [lesson = *classroom.lesson()](Monitor& monitor) {
                           return lessonPage(lesson, {}, monitor);
                         });
  }
  const QString file = QFileInfo(lab_.document().path()).completeBaseName();
  dialog->offerWebPage(
      "Web page of the experiment",
      [lesson = lessonAround(lab_.experiment(), file.toStdString()), loaded = lab_.results().data](
          Monitor& monitor) { return lessonPage(lesson, {.data = loaded}, monitor); });
  // A file that was still opening has taken the place of what it offers.
  connect(&lab_.document(), &Document::replaced, dialog, &QDialog::reject);
  connect(dialog, &ExportDialog::exported, this,
          [this](const QString& report) { statusBar()->showMessage(report, 4000); });
  dialog->open();
}

void MainWindow::showTitle() {
  const QString& path = lab_.document().path();
  setWindowTitle((path.isEmpty() ? "Untitled" : QFileInfo(path).fileName()) + "[*] – SARAH Lab");
  setWindowModified(lab_.document().modified());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (event->mimeData()->urls().value(0).isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->acceptProposedAction();
  // Later, so that a question about unsaved work does not hold up the program that is dragging.
  QTimer::singleShot(0, this, [this, urls = event->mimeData()->urls()] { files_.openAll(urls); });
}

void MainWindow::closeEvent(QCloseEvent* event) {
  ProgressStore& progress = teaching_->classroom().progress();
  progress.flush();
  const bool hasUnsavedWork =
      teaching_->editor().draft().modified() || lab_.document().modified() || progress.isAtRisk();
  if (hasUnsavedWork && !std::exchange(mayClose_, false)) {
    event->ignore();
    const auto leave = [this] {
      mayClose_ = true;
      close();
    };
    teaching_->editor().saving().afterSaving([this, &progress, leave] {
      files_.afterSaving(
          {}, [this, &progress, leave] { afterSavingProgress(bench_, progress, leave); });
    });
    return;
  }
  teaching_->setPresenting(false);
  saveLayout(bench_);
}

}  // namespace sarah::ui
