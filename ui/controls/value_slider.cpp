#include "ui/controls/value_slider.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/look/look.h"
#include "ui/theme.h"

namespace sarah::ui {
namespace {

constexpr int kSliderSteps = 4000;
constexpr double kFineShare = 1.0 / 8;

}  // namespace

ValueSlider::ValueSlider() : QSlider(Qt::Horizontal) {
  setRange(0, kSliderSteps);
  setSingleStep(kSliderSteps / 100);
  setPageStep(kSliderSteps / 16);
  setAttribute(Qt::WA_Hover);
}

void ValueSlider::setColour(const QColor& colour) {
  if (std::exchange(colour_, colour) != colour) update();
}

void ValueSlider::expectZone() {
  expectsZone_ = true;
  updateGeometry();
}

double ValueSlider::inset() const {
  return std::round(10 * unitOf(this));
}

QSize ValueSlider::sizeHint() const {
  return {84, qRound((expectsZone_ ? 2.95 : 2) * inset())};
}

void ValueSlider::setZone(std::optional<Span> zone) {
  if (std::exchange(zone_, zone) != zone) update();
}

Span ValueSlider::track() const {
  return {inset(), std::max(width() - inset(), inset() + 1)};
}

QPointF ValueSlider::handleCentre() const {
  return {track().at(static_cast<double>(sliderPosition()) / maximum()), inset()};
}

void ValueSlider::paintZone(QPainter& painter, const Span& zone) const {
  const Theme& theme = look().theme;
  QFont small = font();
  small.setPixelSize(qRound(1.05 * inset()));
  painter.setFont(small);
  const Span shown{track().at(std::clamp(zone.low, 0.0, 1.0)),
                   track().at(std::clamp(zone.high, 0.0, 1.0))};
  QString label = "proven range";
  const bool isShort = width() < 15 * inset();
  if (zone.high < 0) label = isShort ? "← proven range" : "← proven for smaller steps";
  if (zone.low > 1) label = isShort ? "proven range →" : "proven for larger steps →";
  if (zone.high >= 0 && zone.low <= 1) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.methodColour(2), 0.22));
    painter.drawRoundedRect(QRectF(shown.low - 2, 0.4 * inset(), shown.length() + 4, 1.2 * inset()),
                            3, 3);
  }
  const double length = QFontMetricsF(small).horizontalAdvance(label);
  painter.setPen(theme.success());
  painter.drawText(QPointF(std::max(std::min(shown.low - 2, width() - length - 2), 0.0),
                           height() - 0.25 * inset()),
                   label);
}

void ValueSlider::paintEvent(QPaintEvent* /*event*/) {
  const Theme& theme = look().theme;
  const QColor colour = colour_.isValid() && isEnabled() ? colour_ : theme.mutedText;
  const QPointF handle = handleCentre();
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  if (zone_) paintZone(painter, *zone_);
  painter.setPen(QPen(withAlpha(theme.frame, 0.35), 0.4 * inset(), Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(handle, {track().high, inset()});
  painter.setPen(QPen(colour, 0.4 * inset(), Qt::SolidLine, Qt::RoundCap));
  painter.drawLine({track().low, inset()}, handle);
  if (hasFocus() || underMouse()) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(colour, hasFocus() ? 0.4 : 0.18));
    painter.drawEllipse(handle, inset(), inset());
  }
  painter.setPen(QPen(colour, 0.2 * inset()));
  painter.setBrush(hasFocus() ? colour : theme.background);
  painter.drawEllipse(handle, 0.68 * inset(), 0.68 * inset());
}

void ValueSlider::dragTo(double share) {
  share_ = share;
  setSliderPosition(qRound(std::clamp(share, 0.0, 1.0) * maximum()));
}

void ValueSlider::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton) return;
  mouse_ = event->position().x();
  isFine_ = event->modifiers().testFlag(Qt::ShiftModifier);
  setSliderDown(true);
  const bool takesHandle = isFine_ || std::abs(mouse_ - handleCentre().x()) <= inset();
  dragTo(track().shareOf(takesHandle ? handleCentre().x() : mouse_));
}

void ValueSlider::mouseMoveEvent(QMouseEvent* event) {
  if (!isSliderDown()) return;
  isFine_ = event->modifiers().testFlag(Qt::ShiftModifier);
  const double moved = event->position().x() - std::exchange(mouse_, event->position().x());
  dragTo(share_ + (isFine_ ? kFineShare : 1) * moved / track().length());
}

void ValueSlider::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() == Qt::LeftButton) setSliderDown(false);
}

}  // namespace sarah::ui
