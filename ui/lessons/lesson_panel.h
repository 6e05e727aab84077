#pragma once

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/lessons/classroom.h"
#include "ui/lessons/lesson_page.h"
#include "ui/lessons/step_dots.h"

namespace sarah::ui {

/// The open lesson: the present page, the step's few controls, and the way to the other steps.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  static constexpr int kWidth = 440;

  LessonPanel(Laboratory& lab, Classroom& classroom);
  /// Shows the run that a prediction keeps back, or else shows or hides the step's answer.
  void toggleAnswer();
  void scrollPage(int direction);

 signals:
  void glossaryWanted();
  void handInWanted();

 private:
  QWidget* makeTools();
  LessonPage* makePage();
  /// While presenting it has larger type, and only what the audience needs.
  void followTheme();
  void showStep();
  void showHeadings();
  /// To the next step, or from the summary to the next lesson.
  /// On the last page of a lesson that came from a teacher.
  bool endsWithHandingIn() const;
  void goOn();
  void replace(QWidget*& old, QWidget* fresh);

  Laboratory* lab_;
  Classroom* classroom_;
  QVBoxLayout* layout_;
  QLabel* lessonTitle_;
  QLabel* stepTitle_;
  QWidget* page_ = new QWidget;
  QWidget* controls_ = new QWidget;
  QPushButton* paper_;
  QWidget* tools_;
  QPushButton* back_;
  QPushButton* next_;
  StepDots* progress_ = new StepDots;
  bool presenting_ = false;
  /// The step that last awaited a prediction, while it is the one on show.
  const LessonStep* awaited_ = nullptr;
};

/// "5. Control variates", or only the title of a lesson that is not in the course.
QString numberedTitle(Classroom& classroom);

}  // namespace sarah::ui
