#include "ui/window/ink_layer.h"

#include <QMouseEvent>
#include <QPainter>

namespace sarah::ui {

InkLayer::InkLayer(Laboratory& lab, QWidget& covered) : QWidget(&covered), lab_(&lab) {
  setObjectName("ink");
  setCursor(Qt::CrossCursor);
  hide();
  covered.installEventFilter(this);
  connect(&lab.document(), &Document::changed, this, &InkLayer::wipe);
  connect(&lab.playback(), &Playback::moved, this, &InkLayer::wipe);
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
  painter.setPen(QPen(lab_->theme().iterate, 3 * lab_->theme().scale, Qt::SolidLine, Qt::RoundCap,
                      Qt::RoundJoin));
  for (const QPolygonF& stroke : strokes_) {
    painter.drawPoint(stroke.front());
    painter.drawPolyline(stroke);
  }
}

void InkLayer::mousePressEvent(QMouseEvent* event) {
  lab_->playback().pause();
  strokes_.emplace_back() << event->position();
  update();
}

void InkLayer::mouseMoveEvent(QMouseEvent* event) {
  if (event->buttons() == Qt::NoButton || strokes_.isEmpty()) return;
  strokes_.back() << event->position();
  update();
}

}  // namespace sarah::ui
