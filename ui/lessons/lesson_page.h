#pragma once

#include <QScrollArea>

#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// A scrolling column of a lesson's texts and boxes. It is made afresh for each step.
class LessonPage : public QScrollArea {
  Q_OBJECT

 public:
  LessonPage(Laboratory& lab, const Lesson& lesson, bool presenting);

  ProseContext& context() { return *context_; }
  /// For a page whose foot holds something that must be done before going on.
  void urgeScrolling();
  LessonText* addText(const QString& id, const std::string& markdown, double relativeSize = 1);
  template <class Box>
  Box* addBox(Box* box) {
    add(box);
    connect(box, &TintedBox::revealed, this, &LessonPage::bringIntoView);
    return box;
  }
  void add(QWidget* widget);
  /// Scrolls as little as will show it, once it has been laid out. If it is too tall, its top wins.
  void bringIntoView(QWidget* part);
  /// Scrolls so that it stands at the top.
  void bringToTop(QWidget* part);
  /// For a page that takes the place of one that had been scrolled.
  void keepScrolledTo(int position);
  bool hasMoreBelow() const;
  /// By most of the page's height, down for a positive `direction`.
  void scrollPage(int direction);

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  void afterLayout(QWidget* part, const std::function<int(QRect)>& position);
  /// A page that scrolls keeps a strip free for the button, so that it covers no words.
  void keepRoomForMoreButton();
  void placeMoreButton();

  ProseContext* context_;
  QVBoxLayout* column_;
  QPushButton* more_;
};

}  // namespace sarah::ui
