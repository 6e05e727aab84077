#include "ui/lessons/teaching.h"

#include <QMenuBar>
#include <QStatusBar>
#include <QToolBar>

#include "ui/controls/commands.h"
#include "ui/controls/widgets.h"

namespace sarah::ui {

Teaching::Teaching(const Workbench& bench, Files& files, Pages& pages, QWidget* laboratoryControls)
    : bench_(bench),
      pages_(&pages),
      classroom_(bench, files),
      panel_(new LessonPanel(bench.lab, classroom_)),
      editor_(new LessonEditor(bench, classroom_)),
      laboratoryControls_(laboratoryControls),
      side_(new QDockWidget("Controls")),
      editorDock_(new QDockWidget("Your lesson")) {
  auto* both = new QWidget;
  QVBoxLayout* layout = columnIn(both);
  layout->addWidget(laboratoryControls);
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
  connect(&classroom_, &Classroom::changed, this, &Teaching::arrange);
  connect(&bench.lab, &Laboratory::themeChanged, this, [this] {
    // Its thumbnails are in the old theme.
    if (gallery_ && gallery_->property("dark") != bench_.lab.theme().isDark)
      gallery_->deleteLater();
  });
}

void Teaching::addCommands(QMenu& menu, QToolBar& toolbar) {
  toolbar_ = &toolbar;
  QAction* gallery =
      addCommand(menu, {"lessons", "&Lessons…", {{"Ctrl+L"}}, [this] { showGallery(); }});
  stepActions_ = {
      addCommand(menu, {"next-step", "&Next step", {{"PgDown"}}, [this] { classroom_.move(1); }}),
      addCommand(menu,
                 {"previous-step", "Pre&vious step", {{"PgUp"}}, [this] { classroom_.move(-1); }}),
      addCommand(
          menu,
          {"answer", "Show or hide the &answer", {{"A"}}, [this] { panel_->toggleAnswer(); }}),
      addCommand(menu,
                 {"reset-step", "&Reset the step", {{"Ctrl+R"}}, [this] { classroom_.reset(); }}),
      addCommand(menu, {"laboratory", "&Full laboratory", {{"Ctrl+Shift+L"}}, [this] {
                          classroom_.showLaboratory(true);
                        }})};
  backToLesson_ = addCommand(menu, {"back-to-lesson", "&Back to the lesson", {{"Ctrl+B"}}, [this] {
                                      classroom_.showLaboratory(false);
                                    }});
  menu.addSeparator();
  QAction* present = addCommand(menu, {"present", "&Present", {{"F5"}, {"Shift+F5"}}, [this] {
                                         setPresenting(!presenting_);
                                       }});
  leave_ = addCommand(
      menu, {"leave-presenting", "&Stop presenting", {{"Esc"}}, [this] { setPresenting(false); }});
  menu.addSeparator();
  addCommand(menu,
             {"write-lesson", "&Write a lesson…", {{"Ctrl+Shift+N"}}, [this] { showEditor(); }});
  toolbar.addActions({backToLesson_, gallery, present});
  arrange();
}

void Teaching::showGallery() {
  if (!gallery_) {
    gallery_ = new Gallery(bench_.lab.theme(), &bench_.window);
    gallery_->setProperty("dark", bench_.lab.theme().isDark);
    connect(gallery_, &Gallery::chosen, &classroom_, &Classroom::open);
  }
  gallery_->open();
}

void Teaching::showEditor() {
  setPresenting(false);
  editor_->begin();
  editorDock_->show();
}

void Teaching::setPresenting(bool presenting) {
  if (std::exchange(presenting_, presenting) == presenting) return;
  QMainWindow& window = bench_.window;
  if (presenting) {
    windowState_ = window.windowState();
    editorWasShown_ = editorDock_->isVisible();
  }
  for (QWidget* chrome :
       std::initializer_list<QWidget*>{window.menuBar(), toolbar_, window.statusBar()})
    chrome->setHidden(presenting);
  editorDock_->setVisible(!presenting && editorWasShown_);
  window.setWindowState(presenting ? Qt::WindowFullScreen : windowState_);
  Theme theme = bench_.lab.theme();
  theme.scale = presenting ? 1.45 : 1;
  bench_.lab.setTheme(theme);
  panel_->setPresenting(presenting);
  arrange();
}

void Teaching::arrange() {
  const bool guiding = classroom_.guiding();
  const bool switched = panel_->isHidden() == guiding;
  laboratoryControls_->setHidden(guiding);
  panel_->setVisible(guiding);
  side_->setHidden(presenting_ && !guiding);
  if (switched && guiding) laboratoryWidth_ = side_->width();
  if (switched && !guiding) {
    // Later, once the layout knows that the lesson's fixed width has gone.
    QTimer::singleShot(0, this, [this] {
      bench_.window.resizeDocks({side_}, {laboratoryWidth_}, Qt::Horizontal);
    });
  }
  pages_->setBare(guiding || presenting_);
  for (QAction* action : stepActions_) action->setEnabled(guiding);
  backToLesson_->setVisible(classroom_.lesson() != nullptr && !guiding);
  leave_->setEnabled(presenting_);
  // So that Space plays, rather than typing into a field.
  if (switched || presenting_) pages_->frontView().setFocus();
}

}  // namespace sarah::ui
