#pragma once

#include <QBasicTimer>
#include <QFrame>
#include <QGraphicsOpacityEffect>
#include <QPropertyAnimation>
#include <QToolButton>

#include "ui/window/teaching.h"

namespace sarah::ui {

/// The controls of someone who presents the laboratory: steps and loop lengths, the seed, a pen and
/// the views. It fades while the pointer rests elsewhere, and keeps its place so that nothing
/// moves.
class PresenterStrip : public QFrame {
  Q_OBJECT

 public:
  PresenterStrip(const Workbench& bench, Teaching& teaching, Pages& pages);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void timerEvent(QTimerEvent* event) override;

 private:
  struct Slot {
    std::size_t method;
    std::string key;
    /// Whose it is; empty if it is that of all methods on show.
    QString owners;

    bool operator==(const Slot&) const = default;
  };

  std::vector<Slot> wantedSlots() const;
  QWidget* makeSlider(const Slot& slot);
  QToolButton* makeViewsButton();
  void matchSliders();
  void setActive(bool active);
  void wake();

  Workbench bench_;
  QHBoxLayout* row_;
  QToolButton* pen_;
  QWidget* sliders_ = nullptr;
  std::vector<Slot> shownSlots_;
  QBasicTimer rest_;
  QGraphicsOpacityEffect* opacity_ = new QGraphicsOpacityEffect;
  QPropertyAnimation fade_;
};

}  // namespace sarah::ui
