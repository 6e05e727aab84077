#pragma once

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "core/session/session.h"
#include "ui/lessons/lesson_tile.h"
#include "ui/lessons/progress_store.h"

namespace sarah::ui {

/// The course in its parts, under the lessons that came from files, with what the student has done
/// and where to go on. Each thumbnail is drawn from a real run, made while the gallery is first
/// open.
class Gallery : public QWidget {
  Q_OBJECT

 public:
  Gallery(const Theme& theme, ProgressStore& progress, QWidget* parent);
  bool complete() const { return entryToDraw() == nullptr; }

 signals:
  void chosen(const sarah::Lesson& lesson, std::size_t step);
  void handInWanted();
  void resetWanted();

 protected:
  void showEvent(QShowEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  struct Entry {
    std::string key;
    std::shared_ptr<const Lesson> lesson;
    LessonTile* tile;
  };

  Entry makeEntry(const Lesson& lesson, const std::string& key, const QString& title);
  /// Brings the lessons that came from files up to date.
  void readShelf();
  void arrangeTiles();
  QWidget* makeParts(std::size_t tilesInRow);
  /// Null if all are finished.
  const Entry* entryToResume() const;
  const Entry* entryToDraw() const;
  void open(const Entry& entry);
  void showProgress();
  void runNext();
  void collect();

  Theme theme_;
  ProgressStore* progress_;
  /// Those from the shelf, and then the built-in ones in their order.
  std::vector<Entry> entries_;
  std::size_t shelved_ = 0;
  QLabel* standing_;
  QLabel* summary_;
  QPushButton* resume_;
  QScrollArea* area_;
  std::size_t tilesInRow_ = 0;
  Session session_;
};

}  // namespace sarah::ui
