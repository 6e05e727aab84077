#include "ui/window/ink_layer.h"

#include <QMouseEvent>
#include <QPainter>
#include <QtMath>

namespace sarah::ui {

namespace {

/// Unlike the iterate and every method, and bright on either background.
constexpr QColor kInk(0xc0, 0x26, 0xff);

}  // namespace

InkLayer::InkLayer(Laboratory& lab, QWidget& covered) : QWidget(&covered), lab_(&lab) {
  setObjectName("ink");
  setMouseTracking(true);
  hide();
  covered.installEventFilter(this);
  connect(&lab.document(), &Document::changed, this, &InkLayer::wipe);
  connect(&lab.playback(), &Playback::moved, this, &InkLayer::wipe);
}

void InkLayer::take(Tool tool) {
  tool_ = tool;
  dot_.reset();
  setCursor(tool == Tool::Pointer ? Qt::BlankCursor : Qt::CrossCursor);
  setVisible(tool != Tool::None);
  update();
  emit toolChanged();
}

void InkLayer::leaveEvent(QEvent* /*event*/) {
  dot_.reset();
  update();
}

void InkLayer::wipe() {
  if (!isVisible()) return;
  strokes_.clear();
  setGeometry(parentWidget()->rect());
  update();
}

bool InkLayer::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Resize) wipe();
  return false;
}

void InkLayer::showEvent(QShowEvent* /*event*/) {
  raise();
  wipe();
}

void InkLayer::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(kInk, 3 * lab_->theme().scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  for (const QPolygonF& stroke : strokes_) {
    painter.drawPoint(stroke.front());
    painter.drawPolyline(stroke);
  }
  if (!dot_) return;
  const double radius = 15 * lab_->theme().scale;
  QRadialGradient glow(*dot_, radius);
  glow.setStops({{0.3, kInk}, {0.4, withAlpha(kInk, 0.4)}, {1, withAlpha(kInk, 0)}});
  painter.setPen(Qt::NoPen);
  painter.setBrush(glow);
  painter.drawEllipse(*dot_, radius, radius);
}

void InkLayer::mousePressEvent(QMouseEvent* event) {
  if (tool_ != Tool::Pen) return;
  lab_->playback().pause();
  strokes_.emplace_back() << event->position();
  update();
}

void InkLayer::mouseMoveEvent(QMouseEvent* event) {
  const int reach = qCeil(16 * lab_->theme().scale);
  const auto around = [reach](QPointF at) {
    return QRect(at.toPoint(), QSize(1, 1)).adjusted(-reach, -reach, reach, reach);
  };
  if (tool_ == Tool::Pointer) {
    update(around(std::exchange(dot_, event->position()).value_or(QPointF())));
    update(around(event->position()));
  } else if (event->buttons() != Qt::NoButton && !strokes_.isEmpty()) {
    update(around(strokes_.back().back()) | around(event->position()));
    strokes_.back() << event->position();
  }
}

}  // namespace sarah::ui
