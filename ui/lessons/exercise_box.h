#pragma once

#include "core/course/verdicts.h"
#include "ui/lessons/activity_box.h"
#include "ui/model/errand.h"
#include "ui/model/script_finding.h"

namespace sarah::ui {

/// Checks the exercise's script against its method after each edit, off the GUI thread.
class ExerciseBox : public TaskBox {
  Q_OBJECT

 public:
  ExerciseBox(ProseContext& context, const LessonStep& step, StepRecord record);

 private:
  /// Null if the student has removed it.
  const Script* script() const;
  void check();
  void showVerdict(const CheckedScript& script, ExerciseVerdict verdict);
  void showSolution() override;

  Exercise exercise_;
  QLabel* verdict_;
  LessonText* solution_;
  std::string skeleton_;
  std::optional<CheckedScript> checked_;
  Errand check_{this};
};

}  // namespace sarah::ui
