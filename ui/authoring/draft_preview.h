#pragma once

#include <QLabel>
#include <QTimer>

#include "ui/authoring/lesson_draft.h"
#include "ui/lessons/lesson_page.h"

namespace sarah::ui {

/// The draft's step as a student will see it, made again after each pause in the typing. Its live
/// values and verdicts are those of the laboratory's present experiment.
class DraftPreview : public QWidget {
  Q_OBJECT

 public:
  DraftPreview(Laboratory& lab, const LessonDraft& draft);
  /// Shows the closing page in place of the step.
  void setShowsRecap(bool recap);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void rebuild();

  Laboratory* lab_;
  const LessonDraft* draft_;
  QLabel* title_;
  QLabel* faults_;
  QWidget* body_ = nullptr;
  ProgressStore unkept_;
  QTimer pause_{this};
  bool recap_ = false;
  /// Which step the page on show belongs to.
  std::size_t step_ = 0;
};

}  // namespace sarah::ui
