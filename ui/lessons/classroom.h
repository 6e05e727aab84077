#pragma once

#include "core/course/lesson.h"
#include "ui/lessons/progress_store.h"
#include "ui/workbench/files.h"

namespace sarah::ui {

/// The lesson that is open, and where in it the user is.
class Classroom : public QObject {
  Q_OBJECT

 public:
  Classroom(const Workbench& bench, Files& files);

  /// Null when no lesson is open.
  const Lesson* lesson() const { return place_.lesson.get(); }
  /// Empty unless it was opened from a file.
  const QString& lessonFile() const { return place_.file; }
  bool isTryingDraft() const { return place_.isDraft; }
  std::size_t stepIndex() const { return place_.step; }
  const LessonStep& step() const { return place_.lesson->steps[place_.step]; }
  /// On the closing page, which shows the last step's experiment as it is when solved.
  bool atRecap() const { return place_.recap; }
  bool canMove(int steps) const;
  bool usesPaperData() const { return place_.paper && step().paper; }
  /// Whether the lesson's panel shows, rather than the full laboratory.
  bool guiding() const { return place_.lesson && !inLaboratory_; }
  /// The step's run is being kept back until a prediction or a sketch is made.
  bool awaitsPrediction() const { return awaiting_; }

  /// The student's own progress.
  ProgressStore& progress() { return progress_; }
  /// Where this step's answers go. While presenting or trying out a draft, they are not kept.
  StepRecord record() { return recordOf(place_); }

  void open(Lesson lesson) { openAt(std::move(lesson), 0); }
  void openAt(Lesson lesson, std::size_t step, const QString& file = {});
  /// Goes to the open lesson's first step.
  void restart() { openAt(*lesson(), 0, place_.file); }
  /// Opens a teacher's draft, with no answers given.
  void tryOut(Lesson draft, std::size_t step);
  void move(int steps);
  /// Shows the step's own settings again, in place of the user's or of their solution.
  void reset();
  void usePaperData(bool wanted);
  /// Shows the run that was kept back. With no choice, the prediction stays open for another time.
  void predict(std::optional<std::size_t> choice);
  /// Records the sketch that is on the plot, and shows the run.
  void handInSketch();
  /// Keeps the experiment as it is, either way.
  void showLaboratory(bool shown);
  void setPresenting(bool presenting);

 signals:
  void changed();

 private:
  struct Place {
    std::shared_ptr<const Lesson> lesson;
    std::string lessonKey;
    QString file;
    bool isDraft = false;
    std::size_t step = 0;
    bool recap = false;
    bool paper = false;
    /// The run is shown even if its prediction has not been made.
    bool revealed = false;
    bool isReset = false;
  };

  /// It joins the student's course.
  void openFile(const Lesson& lesson, const QString& file);
  StepRecord recordOf(const Place& place);
  bool awaits(const Place& place);
  Experiment experimentAt(const Place& place);
  void show(const Place& place);
  void adopt(const Place& place, const Experiment& experiment);
  void enter(const Place& place, const Experiment& experiment);
  /// Empty while it is the skeleton, or is not there.
  std::optional<std::string> writtenScript() const;
  void keepScript();
  void markPlots();
  /// To show a curve that is kept back is to ask for the answer without a prediction.
  void noticePeeking();

  Workbench bench_;
  Files* files_;
  ProgressStore progress_{ProgressStore::usualPath()};
  ProgressStore unkept_;
  Place place_;
  /// The exercise's script in this window, as StepWork has it. Another window's may differ.
  std::optional<std::string> shownScript_;
  bool awaiting_ = false;
  bool presenting_ = false;
  bool inLaboratory_ = false;
  bool replacing_ = false;
};

}  // namespace sarah::ui
