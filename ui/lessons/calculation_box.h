#pragma once

#include <QLineEdit>

#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// Asks for a number, and answers each usual mistake with its own reply.
class CalculationBox : public TaskBox {
  Q_OBJECT

 public:
  CalculationBox(ProseContext& context, const Calculation& calculation, StepRecord record);

 private:
  /// Whatever is typed is kept, whether or not it has been checked.
  void keepNumber(bool isRight);
  void submit();
  void showSolution() override;

  Calculation calculation_;
  QLineEdit* field_;
  LessonText* reply_;
};

}  // namespace sarah::ui
