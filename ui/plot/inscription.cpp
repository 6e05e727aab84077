#include "ui/plot/inscription.h"

#include <QPainter>
#include <algorithm>

namespace sarah::ui {

void Inscription::paint(QPainter& painter, const Theme& theme) const {
  const double share = isCentred ? 0.5 : 0;
  if (isBacked) {
    const double rim = 2 * theme.scale;
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.background, 0.7));
    painter.drawRoundedRect(box.adjusted(-rim, 0, rim, 0), 2 * rim, 2 * rim);
  }
  if (!isTurned) {
    lettering.paint(painter, box.topLeft(), colour, theme, share);
    return;
  }
  painter.save();
  painter.translate(box.bottomLeft());
  painter.rotate(-90);
  lettering.paint(painter, {}, colour, theme, share);
  painter.restore();
}

Inscription inscribe(const Lettering& lettering, const QPointF& at, const QPointF& anchor,
                     const QColor& colour, TextPart part) {
  const QSizeF size = lettering.size();
  return {.lettering = lettering,
          .box = {at - QPointF(anchor.x() * size.width(), anchor.y() * size.height()), size},
          .colour = colour,
          .part = part,
          .isCentred = anchor.x() == 0.5};
}

bool overlapsAny(const QRectF& box, const std::vector<Inscription>& others) {
  return std::ranges::any_of(others,
                             [&](const Inscription& other) { return other.box.intersects(box); });
}

QRectF movedInto(QRectF box, const QRectF& room) {
  box.moveLeft(std::max(room.left(), std::min(box.left(), room.right() - box.width())));
  box.moveTop(std::max(room.top(), std::min(box.top(), room.bottom() - box.height())));
  return box;
}

}  // namespace sarah::ui
