#include "ui/lessons/step_dots.h"

#include <QPainter>

#include "ui/look/look.h"

namespace sarah::ui {

void StepDots::setPlace(std::size_t page, std::size_t pages, const QString& inWords) {
  page_ = static_cast<int>(page);
  pages_ = static_cast<int>(pages);
  setAccessibleName(inWords);
  setToolTip(inWords);
  update();
}

QSize StepDots::sizeHint() const {
  return QSize(110, 20) * unitOf(this);
}

void StepDots::paintEvent(QPaintEvent* /*event*/) {
  const double dot = 7 * unitOf(this);
  const double gap = 0.55 * dot;
  const double length = pages_ * (dot + gap) - gap + 1.6 * dot;
  QPainter painter(this);
  if (length > width()) {
    painter.setPen(look().theme.mutedText);
    painter.drawText(rect(), Qt::AlignCenter, accessibleName());
    return;
  }
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  double left = (width() - length) / 2;
  for (int page = 0; page < pages_; ++page) {
    const QRectF pill(left, (height() - dot) / 2, page == page_ ? 2.6 * dot : dot, dot);
    painter.setBrush(page <= page_ ? look().accent : look().edge);
    painter.drawRoundedRect(pill, dot / 2, dot / 2);
    left = pill.right() + gap;
  }
}

}  // namespace sarah::ui
