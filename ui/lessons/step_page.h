#pragma once

#include "ui/lessons/lesson_page.h"

namespace sarah::ui {

/// How a step is to be shown.
struct StepShowing {
  /// Only the key sentence, the formula and the activities, in large type.
  bool presenting = false;
  bool awaitsPrediction = false;
  /// The text was written for other data, so there is nothing to answer.
  bool onPaperData = false;
  /// For its author: the key sentence, the answer and the explanations are all laid open.
  bool previewing = false;
};

/// One step of a lesson: its text, and what it asks the student to do.
class StepPage : public LessonPage {
  Q_OBJECT

 public:
  StepPage(Laboratory& lab, const Lesson& lesson, std::size_t index, const StepRecord& record,
           StepShowing showing);

  /// Shows or hides the answer to the step's question.
  void toggleAnswer();
  /// Scrolls to the prediction or the sketch. If the text's formula then leaves the page, the
  /// step's key formula stands above them.
  void showPrediction();

 signals:
  void predicted(std::size_t choice);
  void sketched();

 private:
  void addGoal(const Lesson& lesson);
  void addWhy(const std::string& why);
  void addPrediction(const LessonStep& step, const StepRecord& record, StepShowing showing);
  void addHiddenTexts(const LessonStep& step);
  void addQuestion(const LessonStep& step);

  LessonText* text_ = nullptr;
  LessonText* reminder_ = nullptr;
  std::string formula_;
  TintedBox* prediction_ = nullptr;
  QPushButton* reveal_ = nullptr;
};

}  // namespace sarah::ui
