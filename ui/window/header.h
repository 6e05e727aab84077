#pragma once

#include <QFrame>
#include <QLabel>
#include <QToolButton>

#include "ui/window/teaching.h"

namespace sarah::ui {

/// The line across the top: Laboratory and Course, a tab for each view, and Present and Export.
class Header : public QFrame {
  Q_OBJECT

 public:
  /// The window must have all its commands.
  Header(const Workbench& bench, Teaching& teaching);

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  QWidget* makeTabs();
  void refresh();
  /// Where it is narrow, buttons give up their words, the least needed first.
  void fitWords();

  Workbench bench_;
  Teaching* teaching_;
  QToolButton* laboratory_;
  QToolButton* course_;
  std::map<sarah::Panel, QToolButton*> tabs_;
  QWidget* tabRow_;
  /// In a lesson, these take the place of the tabs.
  QLabel* part_;
  QLabel* lesson_;
  QToolButton* present_;
  QToolButton* export_;
};

}  // namespace sarah::ui
