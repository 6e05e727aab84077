#include "ui/controls/quantity_control.h"

#include <QFocusEvent>
#include <QScopedValueRollback>
#include <QTimer>
#include <cmath>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

QuantityControl::QuantityControl(Apply apply, Arrangement arrangement, const QString& label)
    : apply_(std::move(apply)),
      slider_(new ValueSlider),
      field_(new QLineEdit),
      line_(rowOf({field_})),
      label_(label),
      conversion_(plainLabel({}, Tone::Muted)),
      error_(plainLabel({}, Tone::Warning)) {
  field_->setMaxLength(60);
  setTrait(*field_, Trait::HoldsValue);
  emphasise(*field_);
  field_->setAlignment(Qt::AlignCenter);
  connect(field_, &QLineEdit::textChanged, this, &QuantityControl::fitField);
  field_->installEventFilter(this);
  setAttribute(Qt::WA_Hover);
  ignoreWheelUntilFocused(*slider_);
  setFocusProxy(slider_);
  QVBoxLayout* layout = columnIn(this, 0, 0);
  layout->addLayout(line_);
  if (arrangement == Arrangement::Inline) {
    line_->insertWidget(0, slider_, 1);
    line_->setAlignment(field_, Qt::AlignTop);
  } else {
    name_ = plainLabel(label);
    name_->setWordWrap(false);
    name_->setMinimumWidth(1);
    line_->insertWidget(0, name_);
    line_->insertStretch(1, 1);
    line_->setSpacing(4);
    layout->addWidget(slider_);
  }
  if (arrangement == Arrangement::FieldAlone || arrangement == Arrangement::WithDie) {
    slider_->hide();
    setFocusProxy(field_);
  }
  if (arrangement == Arrangement::WithDie) {
    QToolButton* die = makeIconButton(Glyph::Die, "die", "Another", "Take the next one");
    line_->addWidget(die);
    connect(die, &QToolButton::clicked, this, [this] {
      attempt([&] { apply_(Quantity(state_.value.factor() + 1), Source::Typed); });
    });
  }
  fitField();
  error_->setObjectName("error");
  conversion_->setObjectName("conversion");
  conversion_->setWordWrap(false);
  conversion_->hide();
  line_->insertWidget(line_->indexOf(field_), conversion_);
  layout->addWidget(error_);
  error_->hide();
  connect(slider_, &QSlider::actionTriggered, this, &QuantityControl::skipToNextValue);
  connect(slider_, &QSlider::valueChanged, this, &QuantityControl::slide);
  connect(field_, &QLineEdit::editingFinished, this, &QuantityControl::commitText);
}

void QuantityControl::fitField() {
  const QFontMetrics metrics(field_->font());
  // Beside its slider the width must not change, or the slider would move under the mouse.
  const bool isInline = line_->indexOf(slider_) >= 0;
  const int widest = metrics.horizontalAdvance(isInline ? "0.0088/L" : "0.00008888/L");
  const int wanted = std::clamp(metrics.horizontalAdvance(field_->text()),
                                metrics.horizontalAdvance("88"), widest);
  field_->setFixedWidth((isInline ? widest : wanted) + metrics.height());
}

void QuantityControl::resizeEvent(QResizeEvent* /*event*/) {
  if (name_ == nullptr || label_.isEmpty()) return;
  // What a field of usual length and a link take.
  const int room = width() - fontMetrics().horizontalAdvance("0.08/L") - 3 * fontMetrics().height();
  name_->setText(fontMetrics().horizontalAdvance(label_) <= room ? label_ : shortLabel_);
}

bool QuantityControl::eventFilter(QObject* /*watched*/, QEvent* event) {
  // A click is nearly always meant to replace the value. Later, as the click itself deselects.
  if (event->type() == QEvent::FocusIn &&
      static_cast<QFocusEvent*>(event)->reason() == Qt::MouseFocusReason)
    QTimer::singleShot(0, field_, &QLineEdit::selectAll);
  return false;
}

void QuantityControl::changeEvent(QEvent* event) {
  if (event->type() == QEvent::FontChange) fitField();
}

void QuantityControl::addBesideLabel(QWidget* widget) {
  line_->insertWidget(besideLabel_++, widget);
  if (widget->focusPolicy() != Qt::NoFocus) setTabOrder(field_, widget);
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
  slider_->setColour(state.colour);
  slider_->setZone(
      state.proven ? std::optional(Span{shareOf(state.proven->low), shareOf(state.proven->high)})
                   : std::nullopt);
  showOtherUnit();
  if (!sliding_ && !slider_->isSliderDown() && (changed || rescaled)) {
    const QSignalBlocker quiet(slider_);
    const double share = shareOf(state.value.factor());
    slider_->setValue(std::isnan(share) ? 0
                                        : qRound(std::clamp(share, 0.0, 1.0) * slider_->maximum()));
  }
  if (!changed) return;
  field_->setText(qt(state.value.text()));
  field_->setCursorPosition(0);
  markInvalid(*field_, false);
  error_->hide();
}

void QuantityControl::showOtherUnit() {
  if (formerUnit_ == state_.value.withFactor(1)) formerUnit_.reset();
  const std::optional<double> value = state_.value.tryResolve(state_.constants);
  const std::optional<double> unit =
      formerUnit_ ? formerUnit_->tryResolve(state_.constants) : std::nullopt;
  setNote(*conversion_,
          value && unit
              ? qt(formerUnit_->withFactor(roundedToDigits(*value / *unit, 3)).text()) + " ="
              : "");
}

double QuantityControl::factorAt(int position) const {
  const double share = static_cast<double>(position) / slider_->maximum();
  const Span& range = state_.range;
  const double exact =
      state_.linear ? range.at(share) : range.low * std::pow(range.high / range.low, share);
  // Two digits read well, but a narrow range or a fine drag needs a third.
  const bool needsThree = range.high <= 20 * range.low || slider_->isFine();
  // A drag must not skip the round values, which are the ones that people look for.
  const double round = roundedToDigits(exact, 1);
  const bool snaps =
      !needsThree && slider_->isSliderDown() && std::abs(exact - round) < 0.04 * round;
  const double factor = snaps ? round : roundedToDigits(exact, needsThree ? 3 : 2);
  return state_.whole ? std::round(state_.linear ? exact : factor) : factor;
}

/// Among small whole numbers, many places of the slider stand for the same value.
void QuantityControl::skipToNextValue(int action) {
  if (action != QSlider::SliderSingleStepAdd && action != QSlider::SliderSingleStepSub) return;
  const int step = (action == QSlider::SliderSingleStepAdd ? 1 : -1) * slider_->singleStep();
  int position = slider_->sliderPosition();
  while (position > 0 && position < slider_->maximum() &&
         factorAt(position) == state_.value.factor())
    position = std::clamp(position + step, 0, slider_->maximum());
  slider_->setSliderPosition(position);
}

void QuantityControl::slide(int position) {
  const QScopedValueRollback guard(sliding_, true);
  attempt([&] {
    apply_(state_.value.withFactor(factorAt(position)),
           slider_->isSliderDown() ? Source::Dragged : Source::Nudged);
  });
}

void QuantityControl::commitText() {
  attempt([&] {
    const Quantity typed = Quantity::parse(field_->text().toStdString());
    const Quantity unit = state_.value.withFactor(1);
    if (typed != state_.value) apply_(typed, Source::Typed);
    if (typed.withFactor(1) != unit) formerUnit_ = unit;
    showOtherUnit();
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
  // A toolbar does not ask how tall wrapped text is.
  error_->setMinimumHeight(problem.isEmpty() ? 0 : error_->heightForWidth(width()));
}

}  // namespace sarah::ui
