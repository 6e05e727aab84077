#pragma once

#include "core/engine/lesson.h"
#include "ui/workbench/files.h"

namespace sarah::ui {

/// The lesson that is open, and where in it the user is.
class Classroom : public QObject {
  Q_OBJECT

 public:
  Classroom(const Workbench& bench, Files& files);

  /// Null when no lesson is open.
  const Lesson* lesson() const { return lesson_.get(); }
  std::size_t stepIndex() const { return place_.step; }
  const LessonStep& step() const { return lesson_->steps[place_.step]; }
  bool usesPaperData() const { return place_.paper && step().paper; }
  /// Whether the lesson's panel shows, rather than the full laboratory.
  bool guiding() const { return lesson_ && !inLaboratory_; }

  void open(Lesson lesson);
  void move(int steps);
  void reset() { show(lesson_, place_); }
  void usePaperData(bool wanted) { show(lesson_, {place_.step, wanted}); }
  /// Keeps the experiment as it is, either way.
  void showLaboratory(bool shown);

 signals:
  void changed();

 private:
  struct Place {
    std::size_t step = 0;
    bool paper = false;
  };

  void show(const std::shared_ptr<const Lesson>& lesson, Place place);

  Workbench bench_;
  Files* files_;
  std::shared_ptr<const Lesson> lesson_;
  Place place_;
  bool inLaboratory_ = false;
  bool replacing_ = false;
};

}  // namespace sarah::ui
