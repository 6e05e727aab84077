#pragma once

#include <QDialog>
#include <QLabel>
#include <QPushButton>

#include "core/session/session.h"
#include "ui/lessons/lesson_tile.h"
#include "ui/lessons/progress_store.h"

namespace sarah::ui {

/// The course in its parts, with what the student has done and where to go on. Each thumbnail is
/// drawn from a real run, made while the gallery is first open.
class Gallery : public QDialog {
  Q_OBJECT

 public:
  Gallery(const Theme& theme, ProgressStore& progress, QWidget* parent);
  bool complete() const { return drawn_ == tiles_.size(); }

 signals:
  void chosen(const sarah::CoursePlace& place);
  void handInWanted();
  void resetWanted();

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QWidget* makeParts();
  LessonTile* makeTile(const std::string& id);
  void choose(const CoursePlace& place);
  void showProgress();
  void runNext();
  void collect();

  Theme theme_;
  ProgressStore* progress_;
  /// In the order of lessonIds().
  std::vector<LessonTile*> tiles_;
  QLabel* standing_;
  QLabel* summary_;
  QPushButton* resume_;
  std::size_t drawn_ = 0;
  Session session_;
};

}  // namespace sarah::ui
