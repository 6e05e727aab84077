#pragma once

#include "ui/lessons/lesson_page.h"

namespace sarah::ui {

/// A lesson's closing page: its summary, a new case, what is left to do, and the way to the next
/// lesson.
class RecapPage : public LessonPage {
  Q_OBJECT

 public:
  RecapPage(Laboratory& lab, const Lesson& lesson, const StepRecord& record, bool presenting);

 signals:
  void stepWanted(std::size_t step);

 private:
  void addClosingQuestion(const Prediction& asked, const StepRecord& record);
  void addStanding(const Lesson& lesson, const LessonWork& work);

  QWidget* standing_ = nullptr;
};

}  // namespace sarah::ui
