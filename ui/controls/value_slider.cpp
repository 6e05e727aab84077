#include "ui/controls/value_slider.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/theme.h"

namespace sarah::ui {
namespace {

constexpr int kSliderSteps = 4000;
constexpr double kHandleRadius = 7;
/// From the top to the middle of the track, and from either side to its end.
constexpr double kTrackInset = 10;
constexpr int kZoneLabelHeight = 9;
constexpr double kFineShare = 1.0 / 8;

Theme themeOf(const QWidget& widget) {
  return widget.palette().window().color().lightness() < 128 ? Theme::dark() : Theme::light();
}

}  // namespace

ValueSlider::ValueSlider() : QSlider(Qt::Horizontal) {
  setRange(0, kSliderSteps);
  setSingleStep(kSliderSteps / 100);
  setPageStep(kSliderSteps / 16);
  setFixedHeight(2 * static_cast<int>(kTrackInset));
  setAttribute(Qt::WA_Hover);
}

void ValueSlider::setColour(const QColor& colour) {
  if (std::exchange(colour_, colour) != colour) update();
}

void ValueSlider::expectZone() {
  setFixedHeight(2 * static_cast<int>(kTrackInset) + kZoneLabelHeight);
}

void ValueSlider::setZone(std::optional<Span> zone) {
  if (std::exchange(zone_, zone) != zone) update();
}

Span ValueSlider::track() const {
  return {kTrackInset, std::max(width() - kTrackInset, kTrackInset + 1)};
}

QPointF ValueSlider::handleCentre() const {
  return {track().at(static_cast<double>(sliderPosition()) / maximum()), kTrackInset};
}

void ValueSlider::paintZone(QPainter& painter, const Span& zone) const {
  const Theme theme = themeOf(*this);
  const QColor green = theme.methodTextColour(2);
  QFont small = font();
  small.setPixelSize(10);
  painter.setFont(small);
  const Span shown{track().at(std::clamp(zone.low, 0.0, 1.0)),
                   track().at(std::clamp(zone.high, 0.0, 1.0))};
  QString label = "proven range";
  const bool isShort = width() < 150;
  if (zone.high < 0) label = isShort ? "← proven range" : "← proven for smaller steps";
  if (zone.low > 1) label = isShort ? "proven range →" : "proven for larger steps →";
  if (zone.high >= 0 && zone.low <= 1) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.methodColour(2), 0.28));
    painter.drawRoundedRect(QRectF(shown.low - 2, kTrackInset - 6, shown.length() + 4, 12), 3, 3);
  }
  const double length = QFontMetricsF(small).horizontalAdvance(label);
  painter.setPen(theme.isDark ? green : green.darker(120));
  painter.drawText(
      QPointF(std::max(std::min(shown.low - 2, width() - length - 2), 0.0), height() - 2.5), label);
}

void ValueSlider::paintEvent(QPaintEvent* /*event*/) {
  const Theme theme = themeOf(*this);
  const QColor colour = colour_.isValid() && isEnabled() ? colour_ : theme.mutedText;
  const QPointF handle = handleCentre();
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  if (zone_) paintZone(painter, *zone_);
  painter.setPen(QPen(withAlpha(theme.frame, 0.4), 4, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(handle, {track().high, kTrackInset});
  painter.setPen(QPen(colour, 4, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine({track().low, kTrackInset}, handle);
  if (hasFocus() || underMouse()) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(colour, hasFocus() ? 0.4 : 0.18));
    painter.drawEllipse(handle, kTrackInset, kTrackInset);
  }
  painter.setPen(QPen(colour, 2));
  painter.setBrush(hasFocus() ? colour : theme.background);
  painter.drawEllipse(handle, kHandleRadius - 0.5, kHandleRadius - 0.5);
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
  const bool takesHandle = isFine_ || std::abs(mouse_ - handleCentre().x()) <= kTrackInset;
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
