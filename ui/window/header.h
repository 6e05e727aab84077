#pragma once

#include <QToolButton>

#include "ui/window/teaching.h"

namespace sarah::ui {

/// The line across the top: Laboratory and Course, a tab for each view, and Present and Export.
class Header : public QWidget {
  Q_OBJECT

 public:
  /// The window must have all its commands.
  Header(const Workbench& bench, Teaching& teaching);

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  QAction& command(const QString& id) const { return *bench_.window.findChild<QAction*>(id); }
  QWidget* makeTabs();
  void refresh();
  /// Where it is narrow, buttons give up their words, the least needed first.
  void fitWords();

  Workbench bench_;
  Teaching* teaching_;
  QToolButton* laboratory_;
  QToolButton* course_;
  std::map<Panel, QToolButton*> tabs_;
  QWidget* tabRow_;
  QToolButton* present_;
  QToolButton* export_;
};

}  // namespace sarah::ui
