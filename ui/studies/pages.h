#pragma once

#include <QTabWidget>
#include <map>

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// The middle of the window: the runs, and a tab for each open study. It follows the experiment.
class Pages : public QTabWidget {
  Q_OBJECT

 public:
  explicit Pages(Laboratory& lab);

  FigureView& frontView() { return *pages_.at(lab_->experiment().studies.front).view; }
  /// Without tabs or the studies' controls, for lessons and for presenting.
  void setBare(bool bare);

 signals:
  void exportWanted(const QString& plotId);

 private:
  struct Page {
    QWidget* widget = nullptr;
    FigureView* view = nullptr;
    QWidget* side = nullptr;
    QWidget* controls = nullptr;
  };

  Page makePage(Panel panel);
  QWidget* makeReadout(Panel panel);
  FigureView* makeView(Panel panel);
  QWidget* makeCloseButton(Panel panel);
  void followExperiment();

  Laboratory* lab_;
  std::map<Panel, Page> pages_;
  /// The panel of each tab.
  std::vector<Panel> tabs_;
  bool bare_ = false;
};

}  // namespace sarah::ui
