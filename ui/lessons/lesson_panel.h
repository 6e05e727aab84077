#pragma once

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/lessons/classroom.h"
#include "ui/lessons/lesson_page.h"

namespace sarah::ui {

/// The open lesson: the present page, the step's few controls, and the way to the other steps.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  static constexpr int kWidth = 440;

  LessonPanel(Laboratory& lab, Classroom& classroom);
  /// Larger type, and only what the audience needs.
  void setPresenting(bool presenting);
  /// Shows the run that a prediction keeps back, or else shows or hides the step's answer.
  void toggleAnswer();
  void scrollPage(int direction);

 signals:
  void glossaryWanted();

 private:
  QWidget* makeTools();
  LessonPage* makePage();
  void showStep();
  void showHeadings();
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
  QLabel* progress_;
  bool presenting_ = false;
  /// The step that last awaited a prediction, while it is the one on show.
  const LessonStep* awaited_ = nullptr;
};

}  // namespace sarah::ui
