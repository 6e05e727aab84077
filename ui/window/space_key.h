#pragma once

#include <QObject>

namespace sarah::ui {

/// Space plays and pauses, except on a button or a list that was reached with Tab: there it keeps
/// its usual job, or the window could not be used without a mouse.
class SpaceKeyRouter : public QObject {
  Q_OBJECT

 public:
  explicit SpaceKeyRouter(QObject* parent);
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  bool tabbed_ = false;
};

}  // namespace sarah::ui
