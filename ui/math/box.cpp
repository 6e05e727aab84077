#include "ui/math/box.h"

#include <algorithm>

namespace sarah::ui {

void MathBox::place(const MathBox& part, double x, double rise) {
  outline.addPath(part.outline.translated(x, -rise));
  for (const TintedOutline& tint : part.tints)
    tints.push_back({tint.colour, tint.outline.translated(x, -rise), tint.pictured});
  width = std::max(width, x + part.width);
  ascent = std::max(ascent, part.ascent + rise);
  descent = std::max(descent, part.descent - rise);
}

void MathBox::addRule(double x, double rise, double length, double thickness) {
  MathBox rule{.width = length, .ascent = thickness};
  // Anticlockwise, like the font's outer contours.
  rule.outline.addPolygon(QPolygonF({{0, 0}, {length, 0}, {length, -thickness}, {0, -thickness}}));
  rule.outline.closeSubpath();
  place(rule, x, rise);
}

MathBox MathBox::centredAt(double rise) const {
  MathBox moved{.italicCorrection = italicCorrection};
  moved.place(*this, 0, rise - (ascent - descent) / 2);
  return moved;
}

double inkArea(const QPolygonF& contour) {
  double twice = 0;
  for (qsizetype at = 0; at < contour.size(); ++at) {
    const QPointF from = contour[at];
    const QPointF to = contour[(at + 1) % contour.size()];
    twice += to.x() * from.y() - from.x() * to.y();
  }
  return twice / 2;
}

}  // namespace sarah::ui
