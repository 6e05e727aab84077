#pragma once

#include <QScrollArea>

#include "ui/panels/problem_panel.h"

namespace sarah::ui {

/// All controls of the experiment, in sections that fold away.
class SidePanel : public QScrollArea {
  Q_OBJECT

 public:
  explicit SidePanel(Laboratory& lab);

  ProblemPanel& problemPanel() { return *problem_; }
  QSize sizeHint() const override { return {290, 600}; }

 signals:
  void tuningWanted();

 private:
  ProblemPanel* problem_;
};

}  // namespace sarah::ui
