#pragma once

#include <QFrame>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/lessons/lesson_text.h"
#include "ui/lessons/progress_store.h"

namespace sarah::ui {

/// A tinted box under a step's text, with a small heading.
class TintedBox : public QFrame {
  Q_OBJECT

 public:
  enum class Tint : std::uint8_t { Neutral, Task, Success, Warning };

  TintedBox(ProseContext& context, const QString& heading, Tint tint);

  /// `id` is its object name.
  LessonText* addText(const QString& id, const std::string& markdown);
  void setHeading(const QString& heading, Tint tint);
  QVBoxLayout& column() { return *column_; }

 signals:
  /// Something has appeared that the student should see, and that may lie below the fold.
  void revealed(QWidget* part);

 protected:
  ProseContext& context() const { return *context_; }
  void paintEvent(QPaintEvent* event) override;

 private:
  ProseContext* context_;
  QVBoxLayout* column_;
  QLabel* heading_;
  QColor fill_;
};

/// A challenge or an exercise: a task, a live verdict, hints one at a time, and at last a solution.
class TaskBox : public TintedBox {
  Q_OBJECT

 protected:
  struct Help {
    std::vector<std::string> hints;
    std::string explanation;
    /// Where the student's attempt is recorded.
    Attempt StepWork::*attempt;
  };

  TaskBox(ProseContext& context, const QString& kind, const std::string& task, StepRecord record);

  /// Ends the box, after the subclass has added its verdict. Returns the row of buttons.
  QHBoxLayout* addHelp(Help help);
  /// Shows whether the present settings or script solve it.
  void showSolved(bool solved);
  /// Says that the last try was wrong, until the next verdict.
  void showMiss();
  virtual void showSolution() = 0;
  const StepRecord& record() const { return record_; }

 private:
  void showHelp();

  QString kind_;
  StepRecord record_;
  Help help_;
  LessonText* hints_ = nullptr;
  LessonText* explanation_ = nullptr;
  QPushButton* hintButton_ = nullptr;
  QPushButton* solutionButton_ = nullptr;
  bool solvedNow_ = false;
  bool hasMissed_ = false;
};

}  // namespace sarah::ui
