#pragma once

#include "core/course/verdicts.h"
#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// A challenge's goals, each ticked while the present run meets it.
class ChallengeBox : public TaskBox {
  Q_OBJECT

 public:
  ChallengeBox(ProseContext& context, const LessonStep& step, StepRecord record);

 private:
  struct GoalRow {
    QLabel* mark;
    QLabel* value;
  };

  void judge();
  void showSolution() override;

  LessonStep step_;
  std::vector<GoalRow> rows_;
  QLabel* objection_;
};

}  // namespace sarah::ui
