#pragma once

#include <QStackedLayout>
#include <map>

#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// The middle of the window: the page that the experiment has in front.
class Pages : public QWidget {
  Q_OBJECT

 public:
  explicit Pages(Laboratory& lab);

  FigureView& frontView() { return *pages_.at(lab_->experiment().studies.front).view; }
  /// Without the studies' controls, for lessons and for presenting.
  void setBare(bool bare);

 signals:
  void exportWanted(const QString& plotId);

 protected:
  void resizeEvent(QResizeEvent* /*event*/) override { followExperiment(); }
  void showEvent(QShowEvent* /*event*/) override { followExperiment(); }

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
  void followExperiment();

  Laboratory* lab_;
  QStackedLayout* stack_;
  std::map<Panel, Page> pages_;
  bool bare_ = false;
};

}  // namespace sarah::ui
