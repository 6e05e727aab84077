// Outlines get none of the hinting that text gets, so small formulas are fitted to pixels here.

#include <QImage>
#include <QPaintEngine>
#include <QPainter>
#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "ui/math/box.h"
#include "ui/math/formula.h"
#include "ui/theme.h"

namespace sarah::ui {
namespace {

/// Above this em, in device pixels, the plain outline is sharp and dark enough.
constexpr double kLargestFittedEm = 64;
/// Wider than any screen, so that one odd formula cannot ask for a vast picture.
constexpr double kWidestFitted = 4000;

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

/// Fitting takes far longer than painting. The image's offset is that of its corner from the
/// origin.
QImage fittedPicture(const Formula& formula, const QTransform& scaling, const QColor& colour) {
  constexpr std::size_t kMostKept = 600;
  thread_local std::map<std::tuple<std::uint64_t, double, double, QRgb>, QImage> kept;
  if (kept.size() > kMostKept) kept.clear();
  QImage& image = kept[{formula.serial, scaling.m11(), scaling.m22(), colour.rgba()}];
  if (!image.isNull() && formula.serial != 0) return image;
  const QPainterPath outline = scaling.map(formula.outline);
  const QRect box = outline.controlPointRect().toAlignedRect().adjusted(-2, -2, 2, 2);
  image = QImage(box.size(), QImage::Format_ARGB32_Premultiplied);
  image.setOffset(box.topLeft());
  image.fill(Qt::transparent);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(-box.topLeft());
  paintFitted(painter, outline, formula.pixelSize * scaling.m22(), colour);
  return image;
}

}  // namespace

void paintFormula(QPainter& painter, QPointF baselineLeft, const Formula& formula,
                  const QColor& colour) {
  if (!painter.isActive()) return;
  for (std::size_t k = 0; k < formula.tints.size(); ++k) {
    const TintedOutline& tint = formula.tints[k];
    // Light text stands on a dark ground, where the deep colours would be lost.
    const QColor own = colour.lightness() > 150 ? paledForDarkGround(tint.colour) : tint.colour;
    paintFormula(painter, baselineLeft,
                 {.outline = tint.outline,
                  .pixelSize = formula.pixelSize,
                  .serial = formula.serial == 0 ? 0 : formula.serial + 1 + k},
                 tint.colour.isValid() ? own : colour);
  }
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(baselineLeft);
  const QTransform toDevice = painter.deviceTransform();
  const double em = formula.pixelSize * toDevice.m22();
  const bool hasPixels = painter.paintEngine()->type() == QPaintEngine::Raster;
  if (hasPixels && toDevice.type() <= QTransform::TxScale && em > 0 && em < kLargestFittedEm &&
      formula.width * toDevice.m11() < kWidestFitted) {
    const QImage picture =
        fittedPicture(formula, QTransform::fromScale(toDevice.m11(), toDevice.m22()), colour);
    painter.setWorldTransform(toDevice.inverted(), true);
    // Qt rounds the baseline of text to a pixel too.
    painter.drawImage(QPointF(toDevice.dx(), toDevice.dy()).toPoint() + picture.offset(), picture);
  } else {
    painter.fillPath(formula.outline, colour);
    // One that is turned cannot be fitted to the pixels, but it still needs the weight.
    const double zoom = std::hypot(toDevice.m11(), toDevice.m12());
    if (hasPixels && formula.pixelSize > 0 && zoom * formula.pixelSize < kLargestFittedEm / 2)
      painter.strokePath(formula.outline, QPen(withAlpha(colour, 0.8), 0.3 / zoom));
  }
  painter.restore();
}

}  // namespace sarah::ui
