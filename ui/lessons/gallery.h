#pragma once

#include <QDialog>
#include <QLabel>
#include <QListWidget>

#include "core/engine/lesson.h"
#include "core/engine/session.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The built-in lessons in the order of the course. Each thumbnail is drawn from a real run, made
/// while the gallery is first open.
class Gallery : public QDialog {
  Q_OBJECT

 public:
  Gallery(const Theme& theme, QWidget* parent);
  bool complete() const { return drawn_ == lessons_.size(); }

 signals:
  void chosen(const sarah::Lesson& lesson);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void runNext();
  void collect();
  void describeLesson(int row);

  Theme theme_;
  std::vector<Lesson> lessons_;
  QListWidget* list_ = new QListWidget;
  QLabel* summary_;
  std::size_t drawn_ = 0;
  Session session_;
};

}  // namespace sarah::ui
