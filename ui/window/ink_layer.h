#pragma once

#include <QPolygonF>
#include <QWidget>
#include <cstdint>
#include <optional>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// With a tool in hand, the mouse points or draws over `covered`. The strokes point at what is
/// there now, so they go as soon as the figure changes.
class InkLayer : public QWidget {
  Q_OBJECT

 public:
  enum class Tool : std::uint8_t { None, Pointer, Pen };

  InkLayer(Laboratory& lab, QWidget& covered);

  void take(Tool tool);
  Tool tool() const { return tool_; }
  const QList<QPolygonF>& strokes() const { return strokes_; }

 signals:
  void toolChanged();

 protected:
  void leaveEvent(QEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  void wipe();

  Laboratory* lab_;
  Tool tool_ = Tool::None;
  QList<QPolygonF> strokes_;
  std::optional<QPointF> dot_;
};

}  // namespace sarah::ui
