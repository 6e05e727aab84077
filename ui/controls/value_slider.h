#pragma once

#include <QSlider>
#include <optional>

#include "core/support/geometry.h"

namespace sarah::ui {

/// A slider in a colour of its own, which can show the zone that a theorem covers. A press on its
/// track takes the handle there, and with Shift the handle moves an eighth as far as the mouse.
class ValueSlider : public QSlider {
  Q_OBJECT

 public:
  ValueSlider();

  /// An invalid colour is a neutral one.
  void setColour(const QColor& colour);
  /// Keeps room for a zone's label, so that nothing moves as the zone comes and goes.
  void expectZone();
  /// In shares of its length.
  void setZone(std::optional<Span> zone);
  std::optional<Span> zone() const { return zone_; }

  /// Whether it is being dragged with Shift.
  bool isFine() const { return isSliderDown() && isFine_; }
  QPointF handleCentre() const;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override { return {40, sizeHint().height()}; }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;

 private:
  /// From the top to the middle of the track, and from either side to its end.
  double inset() const;
  /// The x at each end of the track.
  Span track() const;
  void paintZone(QPainter& painter, const Span& zone) const;
  void dragTo(double share);

  QColor colour_;
  std::optional<Span> zone_;
  /// During a drag: the mouse's last x, and the handle's place, which may lie past either end.
  double mouse_ = 0;
  double share_ = 0;
  bool isFine_ = false;
  bool expectsZone_ = false;
};

}  // namespace sarah::ui
