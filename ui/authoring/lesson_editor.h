#pragma once

#include <QComboBox>
#include <QLineEdit>

#include "ui/authoring/check_panel.h"
#include "ui/authoring/draft_saving.h"
#include "ui/authoring/editor_tabs.h"
#include "ui/authoring/step_stage.h"
#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// Where a teacher writes a lesson. It sits beside the laboratory, which shows the step in front.
class LessonEditor : public QWidget {
  Q_OBJECT

 public:
  LessonEditor(const Workbench& bench, Files& files, Classroom& classroom);

  const LessonDraft& draft() const { return draft_; }
  DraftSaving& saving() { return saving_; }
  StepStage& stage() { return stage_; }
  /// Goes on with the draft, unless another lesson is open; with neither, starts from the
  /// experiment.
  void begin();
  /// Takes the place of the draft, after asking about that.
  void edit(const Lesson& lesson, std::size_t step, const QString& file);
  /// Takes its place without a question, as work that has not been saved.
  void restore(const Lesson& lesson, const QString& file);

 signals:
  /// It has a draft, and should be shown.
  void wanted();
  void tabChanged(sarah::ui::EditorTab tab);

 private:
  QLayout* makeTitleRow();
  QLayout* makeStepRow();
  QLayout* makeFootRow();
  void askAndOpen();
  void startAfresh();
  void addStep();
  void moveStep(Index by);
  void removeStep();
  void offerBack(const QString& message, const Lesson& before, std::size_t step);
  void tryOut();
  void goTo(const LessonFault& fault);
  void refresh();

  Workbench bench_;
  Classroom* classroom_;
  LessonDraft draft_;
  DraftSaving saving_;
  StepStage stage_;
  QLineEdit* title_ = new QLineEdit;
  QComboBox* steps_ = new QComboBox;
  QTabWidget* tabs_;
  CheckPanel* check_;
};

}  // namespace sarah::ui
