// Outlines get none of the hinting that text gets, so small formulas are fitted to pixels here.

#include <QPaintEngine>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/math/box.h"
#include "ui/math/formula.h"

namespace sarah::ui {
namespace {

/// Above this em, in device pixels, the plain outline is sharp and dark enough.
constexpr double kLargestFittedEm = 64;

/// Whether a contour is a thin straight line, such as a fraction's rule, a minus or half of a ‖.
bool isBar(const QPolygonF& contour, double em) {
  const QSizeF size = contour.boundingRect().size();
  const double thickness = std::min(size.width(), size.height());
  const double length = std::max(size.width(), size.height());
  return thickness < 0.07 * em && length > 4 * thickness &&
         inkArea(contour) > 0.85 * thickness * length;
}

/// Moves the long edges of each bar onto whole pixels.
QPainterPath fittedBars(const std::vector<QRectF>& bars, double extraWeight) {
  QPainterPath path;
  path.setFillRule(Qt::WindingFill);
  QRectF last;
  double lastShift = 0;
  for (const QRectF& bar : bars) {
    const bool level = bar.width() > bar.height();
    const double exact = level ? bar.height() : bar.width();
    const double thickness = std::max(1.0, std::round(exact + extraWeight));
    const double edge = (level ? bar.center().y() : bar.center().x()) - thickness / 2;
    // The second line of a ‖ or an = moves with the first, so that every such pair looks alike.
    const QPointF step = bar.topLeft() - last.topLeft();
    const double apart = std::abs(level ? step.y() : step.x());
    const bool twin = std::abs(level ? step.x() : step.y()) < 0.01 && apart < 6 * exact;
    const double fitted = std::round(edge + (twin ? lastShift : 0));
    path.addRect(level ? QRectF(bar.left(), fitted, bar.width(), thickness)
                       : QRectF(fitted, bar.top(), thickness, bar.height()));
    last = bar;
    lastShift = fitted - edge;
  }
  return path;
}

/// `outline` and `em` are in device pixels, and so is the painter.
void paintFitted(QPainter& painter, const QPainterPath& outline, double em, const QColor& colour) {
  // Qt flattens curves to a quarter of a unit, which is too coarse for a unit of one pixel.
  constexpr double kFine = 8;
  const QTransform back = QTransform::fromScale(1 / kFine, 1 / kFine);
  QPainterPath curves;
  curves.setFillRule(Qt::WindingFill);
  std::vector<QRectF> bars;
  for (const QPolygonF& fine : outline.toSubpathPolygons(QTransform::fromScale(kFine, kFine))) {
    const QPolygonF contour = back.map(fine);
    if (isBar(contour, em))
      bars.push_back(contour.boundingRect());
    else
      curves.addPolygon(contour);
  }
  // It fades out towards the largest size, so that the weight does not jump there.
  const double extraWeight =
      std::clamp(em / 64, 0.3, 0.5) * std::min(1.0, 3 * (1 - em / kLargestFittedEm));
  QPainterPathStroker hairline;
  hairline.setWidth(extraWeight);
  painter.fillPath(curves, colour);
  painter.fillPath(hairline.createStroke(curves), colour);
  painter.fillPath(fittedBars(bars, extraWeight), colour);
}

}  // namespace

void paintFormula(QPainter& painter, QPointF baselineLeft, const Formula& formula,
                  const QColor& colour) {
  if (!painter.isActive()) return;
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(baselineLeft);
  const QTransform toDevice = painter.deviceTransform();
  const double em = formula.pixelSize * toDevice.m22();
  const bool hasPixels = painter.paintEngine()->type() == QPaintEngine::Raster;
  if (hasPixels && toDevice.type() <= QTransform::TxScale && em > 0 && em < kLargestFittedEm) {
    // Qt rounds the baseline of text to a pixel too.
    const QTransform fitted(toDevice.m11(), 0, 0, toDevice.m22(), std::round(toDevice.dx()),
                            std::round(toDevice.dy()));
    painter.setWorldTransform(toDevice.inverted(), true);
    paintFitted(painter, fitted.map(formula.outline), em, colour);
  } else {
    painter.fillPath(formula.outline, colour);
  }
  painter.restore();
}

}  // namespace sarah::ui
