#pragma once

#include <QListWidget>

#include "ui/authoring/lesson_draft.h"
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
  /// These return false if the user cancels, or if it fails.
  bool saveTo(const QString& path);
  bool mayDiscard();

 signals:
  /// The tab in front is about the whole lesson, or about the step.
  void tabChanged(bool wholeLesson);

 private:
  QLayout* makeStepButtons();
  QLayout* makeExperimentButtons();
  QLayout* makeFileButtons();
  bool askAndSave();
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
