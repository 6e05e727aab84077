#pragma once

#include <QBasicTimer>
#include <QGraphicsOpacityEffect>
#include <QPropertyAnimation>
#include <QToolBar>
#include <string>
#include <vector>

#include "ui/window/ink_layer.h"
#include "ui/window/teaching.h"

namespace sarah::ui {

/// The presenter's controls: playback, the step's or the starred controls, the seed, a pointer, a
/// pen and the views. It fades while the mouse rests elsewhere, and keeps its place so that nothing
/// moves.
class PresenterStrip : public QToolBar {
  Q_OBJECT

 public:
  PresenterStrip(const Workbench& bench, Teaching& teaching, Pages& pages);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void timerEvent(QTimerEvent* event) override;

 private:
  /// A control, and what it has been made for. If that changes, it is made anew.
  struct Slot {
    std::string id;
    std::string name;
    bool isShared = false;

    bool operator==(const Slot&) const = default;
  };

  void build();
  QWidget* makePlayback();
  QWidget* makeTools();
  std::vector<Slot> wantedSlots() const;
  void matchControls();
  void setActive(bool active);
  void wake();

  Workbench bench_;
  Teaching* teaching_;
  InkLayer* ink_;
  /// Null until it is first shown.
  QFrame* tray_ = nullptr;
  QWidget* playback_ = nullptr;
  QWidget* controls_ = nullptr;
  std::vector<Slot> shownSlots_;
  double shownZoom_ = 0;
  QBasicTimer rest_;
  QGraphicsOpacityEffect* opacity_ = new QGraphicsOpacityEffect(this);
  QPropertyAnimation fade_;
};

}  // namespace sarah::ui
