#pragma once

#include <QDockWidget>
#include <QMenu>
#include <QPointer>
#include <QTabWidget>

#include "ui/authoring/class_view.h"
#include "ui/authoring/lesson_editor.h"
#include "ui/lessons/curtain.h"
#include "ui/lessons/gallery.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/studies/pages.h"

namespace sarah::ui {

/// Arranges the window for the laboratory, for a lesson, or for presenting either.
class Teaching : public QObject {
  Q_OBJECT

 public:
  /// Adds the left dock, which holds `laboratoryControls` or the lesson.
  Teaching(const Workbench& bench, Files& files, Pages& pages, QWidget* laboratoryControls);

  /// `header` is hidden while presenting, and the page of the course lies under it.
  void addCommands(QMenu& menu, QToolBar& header);
  Classroom& classroom() { return classroom_; }
  LessonEditor& editor() { return *editor_; }
  bool isWriting() const { return !editorDock_->isHidden(); }
  void setPresenting(bool presenting);
  bool isPresenting() const { return presenting_; }
  /// Whether the page with all the lessons is on show.
  bool showsCourse() const { return gallery_ && !gallery_->isHidden(); }
  /// Leaves that page or the lesson, which stays open.
  void showLaboratory();

 signals:
  void arranged();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QWidget* makeLaboratorySide(QWidget* laboratoryControls);
  void showEditor();
  void showClass(const QStringList& files);
  void addStepCommands(QMenu& menu);
  void makeGallery();
  void showCourse(bool shown);
  void placeGallery();
  void showGlossary();
  /// While presenting, every screen shows the picture that one of 720p does.
  void fitScreen();
  void arrange();

  Workbench bench_;
  Pages* pages_;
  Classroom classroom_;
  LessonPanel* panel_;
  LessonEditor* editor_;
  /// The laboratory's controls, and while a lesson is being written its preview.
  QTabWidget* laboratorySide_ = new QTabWidget;
  Curtain* curtain_;
  QDockWidget* side_;
  QDockWidget* editorDock_;
  QToolBar* toolbar_ = nullptr;
  Banner* tryingNote_;
  QPointer<Gallery> gallery_;
  QPointer<ClassView> classView_;
  QList<QAction*> stepActions_;
  QAction* backToLesson_ = nullptr;
  QAction* leave_ = nullptr;
  int laboratoryWidth_ = 0;
  bool presenting_ = false;
  /// As they were before presenting.
  Qt::WindowStates windowState_;
  bool editorWasShown_ = false;
};

}  // namespace sarah::ui
