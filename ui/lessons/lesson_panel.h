#pragma once

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/lessons/classroom.h"
#include "ui/lessons/lesson_text.h"

namespace sarah::ui {

/// A lesson's present step: its text, its question and its few controls.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  LessonPanel(Laboratory& lab, Classroom& classroom);
  /// Larger type, and only what the audience needs.
  void setPresenting(bool presenting);
  void toggleAnswer();

 private:
  void showStep();
  void showText();
  void sizeType();

  Laboratory* lab_;
  Classroom* classroom_;
  QVBoxLayout* layout_;
  QLabel* lessonTitle_;
  QLabel* stepTitle_;
  LessonText* text_ = new LessonText;
  QPushButton* reveal_ = new QPushButton;
  QWidget* controls_ = new QWidget;
  QPushButton* paper_ = new QPushButton;
  QWidget* extras_ = new QWidget;
  QPushButton* back_ = new QPushButton("Back");
  QPushButton* next_ = new QPushButton("Next");
  QLabel* progress_;
  bool revealed_ = false;
  bool presenting_ = false;
};

}  // namespace sarah::ui
