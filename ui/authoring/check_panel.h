#pragma once

#include <QFrame>
#include <QLabel>
#include <QListWidget>

#include "core/course/lesson_check.h"
#include "ui/authoring/lesson_draft.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Checks the draft off the GUI thread, and lists its faults. It is hidden until it has news.
class CheckPanel : public QFrame {
  Q_OBJECT

 public:
  explicit CheckPanel(const LessonDraft& draft);
  void check();

 signals:
  void faultChosen(const sarah::LessonFault& fault);

 private:
  void showFaults(std::vector<LessonFault> faults);
  void noticeChange();

  const LessonDraft* draft_;
  QLabel* heading_;
  QListWidget* list_ = new QListWidget;
  Lesson checked_;
  std::vector<LessonFault> faults_;
  Errand errand_{this};
};

}  // namespace sarah::ui
