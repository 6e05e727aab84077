#pragma once

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "core/session/session.h"
#include "ui/lessons/lesson_tile.h"
#include "ui/lessons/progress_store.h"

namespace sarah::ui {

/// The course in its parts, with what the student has done and where to go on. Each thumbnail is
/// drawn from a real run, made while the gallery is first open.
class Gallery : public QWidget {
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
  void resizeEvent(QResizeEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QWidget* makeParts(std::size_t tilesInRow);
  LessonTile* makeTile(const std::string& id);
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
  QScrollArea* area_;
  std::size_t tilesInRow_ = 0;
  std::size_t drawn_ = 0;
  Session session_;
};

}  // namespace sarah::ui
