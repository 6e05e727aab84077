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
  /// The same for a removal, which the teacher may regret.
  void removePart(const Change& change);
  /// Gives the step this experiment. Fields are made anew only if it has other things to offer.
  void takeExperiment(const Experiment& experiment);
  /// For a change to the list of steps, after which the one at `step` is in front.
  void rearrange(const Change& change, std::size_t step);
  void select(std::size_t step);
  /// `file` is where Save goes; it may be empty.
  void replace(Lesson lesson, std::size_t step, const QString& file);
  /// With a fresh id, it is another lesson than the one that students have answered.
  void setIdentity(const std::optional<std::string>& id);

  /// As it will be saved: without the controls that its experiments have lost.
  Lesson tidied() const;
  const QString& file() const { return file_; }
  /// Whether it began as, or was last saved as, this very lesson in this file.
  bool standsFor(const Lesson& lesson, const QString& file) const;
  bool modified() const { return lesson_ != saved_; }
  /// `written` is what the file gives when it is read.
  void markSaved(const Lesson& written, const QString& file);

 signals:
  void changed();
  void typed();
  void edited();
  void partRemoved(const sarah::Lesson& before);
  /// Another step is in front, or another lesson.
  void stepChosen();
  /// Fields must show their values again.
  void reloaded();

 private:
  /// Whatever is renamed or moved, answers are still filed as they were.
  void apply(const Change& change);

  Lesson lesson_;
  Lesson saved_;
  Lesson written_;
  QString file_;
  std::size_t step_ = 0;
};

/// Random, so that a new step or lesson never inherits the answers of another.
std::string freshId();

}  // namespace sarah::ui
