#pragma once

#include <QPolygonF>
#include <QWidget>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// While it is shown, the mouse draws over `covered`. The strokes point at what is there now, so
/// they go as soon as the figure changes.
class InkLayer : public QWidget {
  Q_OBJECT

 public:
  InkLayer(Laboratory& lab, QWidget& covered);

  const QList<QPolygonF>& strokes() const { return strokes_; }

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  void wipe();

  Laboratory* lab_;
  QList<QPolygonF> strokes_;
};

}  // namespace sarah::ui
