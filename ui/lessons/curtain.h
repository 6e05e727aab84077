#pragma once

#include <QLabel>

namespace sarah::ui {

/// Covers a widget, whatever its size, while a prediction is still to be made.
class Curtain : public QLabel {
  Q_OBJECT

 public:
  explicit Curtain(QWidget& covered);
  void setDrawn(bool drawn);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void cover();
};

}  // namespace sarah::ui
