#pragma once

#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>

#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// Where a teacher turns experiments into a lesson. It sits beside the laboratory, and each step
/// takes the experiment as it is at that moment.
class LessonEditor : public QWidget {
  Q_OBJECT

 public:
  LessonEditor(const Workbench& bench, Classroom& classroom);

  const Lesson& draft() const { return draft_; }
  bool modified() const { return draft_ != saved_; }
  /// Goes on with the draft, unless another lesson is open; with neither, starts from the
  /// experiment.
  void begin();
  void restore(Lesson draft);
  /// These return false if the user cancels, or if it fails.
  bool saveTo(const QString& path);
  bool mayDiscard();

 signals:
  void draftChanged();

 private:
  QLayout* makeStepButtons();
  QLayout* makeFileButtons();
  bool askAndSave();
  void addStep();
  void listSteps(int current);
  void showStep();
  void readFields();
  LessonStep& step() { return draft_.steps[steps_->currentRow()]; }

  Workbench bench_;
  Classroom* classroom_;
  Lesson draft_;
  Lesson saved_;
  QLineEdit* title_ = new QLineEdit;
  QListWidget* steps_ = new QListWidget;
  QLineEdit* stepTitle_ = new QLineEdit;
  QPlainTextEdit* text_ = new QPlainTextEdit;
  QPlainTextEdit* question_ = new QPlainTextEdit;
  QPlainTextEdit* answer_ = new QPlainTextEdit;
  QListWidget* controls_ = new QListWidget;
  bool showing_ = false;
};

}  // namespace sarah::ui
