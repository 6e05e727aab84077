#include "ui/controls/quantity_control.h"

#include <QPainter>
#include <QScopedValueRollback>
#include <QStyle>
#include <cmath>

#include "core/support/errors.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr int kSliderSteps = 400;

}  // namespace

LimitSlider::LimitSlider() : QSlider(Qt::Horizontal) {
  setRange(0, kSliderSteps);
  setSingleStep(4);
  setPageStep(25);
  setMinimumHeight(22);
}

void LimitSlider::setLimit(std::optional<double> share) {
  if (share != std::exchange(limit_, share)) update();
}

void LimitSlider::paintEvent(QPaintEvent* event) {
  if (limit_ && *limit_ <= 1) {
    const double handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    const double x = handle / 2 + std::max(*limit_, 0.0) * (width() - handle);
    QPainter painter(this);
    painter.fillRect(QRectF(x, height() - 3, width() - 1 - x, 2), QColor(0xe0, 0x6c, 0x2a, 150));
    painter.fillRect(QRectF(x - 1, 1, 2, height() - 2), QColor(0xe06c2a));
  }
  QSlider::paintEvent(event);
}

QuantityControl::QuantityControl(Apply apply)
    : apply_(std::move(apply)),
      slider_(new LimitSlider),
      field_(new QLineEdit),
      error_(plainLabel({}, Tone::Warning)) {
  field_->setMaxLength(60);
  field_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  ignoreWheelUntilFocused(*slider_);
  setFocusProxy(slider_);
  QHBoxLayout* row = rowOf({slider_, field_});
  row->setStretch(0, 9);
  row->setStretch(1, 5);
  QVBoxLayout* layout = columnIn(this, 0, 2);
  layout->addLayout(row);
  layout->addWidget(error_);
  error_->hide();
  connect(slider_, &QSlider::valueChanged, this, &QuantityControl::slide);
  connect(field_, &QLineEdit::editingFinished, this, &QuantityControl::commitText);
}

double QuantityControl::shareOf(double factor) const {
  const Span& range = state_.range;
  if (state_.linear) return range.shareOf(factor);
  return factor > 0 ? Span{std::log(range.low), std::log(range.high)}.shareOf(std::log(factor)) : 0;
}

void QuantityControl::setState(const QuantityState& state) {
  const bool changed = state.value != state_.value || field_->text().isEmpty();
  const bool rescaled = state.range != state_.range;
  state_ = state;
  slider_->setLimit(state.limit ? std::optional(shareOf(*state.limit)) : std::nullopt);
  if (!sliding_ && !slider_->isSliderDown() && (changed || rescaled)) {
    const QSignalBlocker quiet(slider_);
    const double share = shareOf(state.value.factor());
    slider_->setValue(std::isnan(share) ? 0 : qRound(std::clamp(share, 0.0, 1.0) * kSliderSteps));
  }
  if (!changed) return;
  field_->setText(qt(state.value.text()));
  field_->setCursorPosition(0);
  markInvalid(*field_, false);
  error_->hide();
}

void QuantityControl::slide(int position) {
  const QScopedValueRollback guard(sliding_, true);
  const double share = static_cast<double>(position) / kSliderSteps;
  const Span& range = state_.range;
  const double exact =
      state_.linear ? range.at(share) : range.low * std::pow(range.high / range.low, share);
  // Two digits read well, but a narrow range needs a third.
  const bool narrow = range.high <= 20 * range.low;
  double factor = QString::number(exact, 'g', narrow ? 3 : 2).toDouble();
  if (state_.whole) factor = std::round(state_.linear ? exact : factor);
  attempt([&] {
    apply_(state_.value.withFactor(factor),
           slider_->isSliderDown() ? Source::Dragged : Source::Nudged);
  });
}

void QuantityControl::commitText() {
  attempt([&] {
    const Quantity typed = Quantity::parse(field_->text().toStdString());
    if (typed != state_.value) apply_(typed, Source::Typed);
  });
}

void QuantityControl::attempt(const std::function<void()>& change) {
  QString problem;
  try {
    change();
  } catch (const InputError& error) {
    problem = error.what();
  }
  markInvalid(*field_, !problem.isEmpty());
  setNote(*error_, problem);
}

}  // namespace sarah::ui
