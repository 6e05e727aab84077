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
  /// Puts another text in the place of the script, if that is there.
  void replaceText(const QString& editName, const std::string& text);
  /// The student's other texts for this exercise, each with its name in a menu.
  std::vector<std::pair<QString, std::string>> otherVersions() const;
  void addVersionsButton();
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
