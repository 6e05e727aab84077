#pragma once

#include <QObject>
#include <functional>

#include "core/course/lesson.h"

namespace sarah::ui {

/// The lesson that a teacher is writing, and the step that is being worked on.
class LessonDraft : public QObject {
  Q_OBJECT

 public:
  using Change = std::function<void(Lesson&, LessonStep&)>;

  const Lesson& lesson() const { return lesson_; }
  /// It has no step until replace() is first called.
  bool isEmpty() const { return lesson_.steps.empty(); }
  std::size_t stepIndex() const { return step_; }
  const LessonStep& step() const { return lesson_.steps.at(step_); }

  /// For what a field has typed: no field needs to show anything anew.
  void type(const Change& change);
  /// For any other change to the lesson or its present step.
  void edit(const Change& change);
  void select(std::size_t step);
  void replace(Lesson lesson, std::size_t step);

  bool modified() const { return lesson_ != saved_; }
  void markSaved();

 signals:
  void changed();
  void typed();
  /// Fields must show their values again.
  void reloaded();

 private:
  Lesson lesson_;
  Lesson saved_;
  std::size_t step_ = 0;
};

}  // namespace sarah::ui
