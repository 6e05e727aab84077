#pragma once

#include <QListWidget>

#include "ui/authoring/lesson_draft.h"
#include "ui/controls/questions.h"
#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// Where a teacher turns experiments into a lesson. It sits beside the laboratory, and each step
/// takes the experiment as it is at that moment.
class LessonEditor : public QWidget {
  Q_OBJECT

 public:
  LessonEditor(const Workbench& bench, Classroom& classroom);

  const LessonDraft& draft() const { return draft_; }
  /// Goes on with the draft, unless another lesson is open; with neither, starts from the
  /// experiment.
  void begin();
  void restore(Lesson draft) { draft_.replace(std::move(draft), 0); }
  /// Returns false, with the reason in the banner, if it fails.
  bool saveTo(const QString& path);
  /// Goes on at once if the draft has no unsaved work, and otherwise asks about it.
  void afterSaving(const Sequel& then);

 signals:
  /// The tab in front is about the whole lesson, or about the step.
  void tabChanged(bool wholeLesson);

 private:
  QLayout* makeStepButtons();
  QLayout* makeExperimentButtons();
  QLayout* makeFileButtons();
  void askAndSave(const Sequel& then = {});
  void startAfresh();
  void addStep();
  void removeStep();
  void tryOut();
  void listSteps();

  Workbench bench_;
  Classroom* classroom_;
  LessonDraft draft_;
  QListWidget* steps_ = new QListWidget;
};

}  // namespace sarah::ui
