#pragma once

#include <QGraphicsItem>
#include <QPainter>
#include <functional>

namespace sarah::ui {

/// A scene item that a function paints.
class PaintItem final : public QGraphicsItem {
 public:
  explicit PaintItem(std::function<void(QPainter&)> paint) : paint_(std::move(paint)) {}

  /// Sets the region that it may paint, and repaints it.
  void cover(const QRectF& bounds) {
    if (bounds != bounds_) prepareGeometryChange();
    bounds_ = bounds;
    update();
  }

  QRectF boundingRect() const override { return bounds_; }
  void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
             QWidget* /*widget*/) override {
    painter->setRenderHint(QPainter::Antialiasing);
    paint_(*painter);
  }

 private:
  std::function<void(QPainter&)> paint_;
  QRectF bounds_;
};

}  // namespace sarah::ui
