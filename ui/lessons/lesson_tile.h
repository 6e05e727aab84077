#pragma once

#include <QAbstractButton>

#include "core/session/results.h"
#include "ui/theme.h"

namespace sarah::ui {

/// One lesson in the gallery: a thumbnail, its title, and how much of it is done.
class LessonTile : public QAbstractButton {
  Q_OBJECT

 public:
  static constexpr int kLeastWidth = 150;

  LessonTile(const QString& title, const Theme& theme);

  void setWidth(int width);
  void drawThumbnail(const Results& results);
  bool hasThumbnail() const { return !thumbnail_.isNull(); }
  /// `isNext` marks the lesson in which to go on.
  void setProgress(std::size_t done, std::size_t steps, bool isNext);

 signals:
  /// The mouse or the focus has come to it.
  void pointedAt();

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  Theme theme_;
  QImage thumbnail_;
  double share_ = 0;
  bool isNext_ = false;
};

}  // namespace sarah::ui
