#pragma once

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <functional>
#include <optional>

#include "core/support/geometry.h"
#include "core/support/quantity.h"
#include "ui/controls/value_slider.h"

namespace sarah::ui {

/// What a QuantityControl shows.
struct QuantityState {
  Quantity value;
  /// What the slider covers, as factors of the value's unit.
  Span range;
  /// What a theorem covers, in the same unit.
  std::optional<Span> proven;
  /// The slider gives whole numbers.
  bool whole = false;
  bool linear = false;
  /// Joins the tooltip, to explain what is proven, or why nothing is.
  QString remark;
  /// Invalid for one that belongs to no method.
  QColor colour;
  /// To convert between units.
  Constants constants;
};

/// A slider with an exact field. The slider keeps the unit that the field has: 0.5/L or 2n.
class QuantityControl : public QWidget {
  Q_OBJECT

 public:
  /// A slider is nudged by a key, the wheel or a click beside its handle.
  enum class Source : std::uint8_t { Typed, Dragged, Nudged };
  /// Gets each new value. It may throw InputError, whose message is then shown in place.
  using Apply = std::function<void(const Quantity& value, Source source)>;

  enum class Arrangement : std::uint8_t {
    /// The slider beside the field.
    Inline,
    /// The slider at full width, under a line with the label and the field.
    Stacked,
    FieldAlone,
    /// The field alone, with a die that takes the next value.
    WithDie
  };

  /// The label may be empty.
  QuantityControl(Apply apply, Arrangement arrangement, const QString& label);
  void addBesideLabel(QWidget* widget);
  /// It stands in for the label where that has no room.
  void setShortLabel(const QString& label) { shortLabel_ = label; }
  void setState(const QuantityState& state);
  ValueSlider& slider() { return *slider_; }
  QLineEdit& field() { return *field_; }

 signals:
  void pointedAt();

 protected:
  void enterEvent(QEnterEvent* /*event*/) override { emit pointedAt(); }
  void resizeEvent(QResizeEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  void changeEvent(QEvent* event) override;

 private:
  void fitField();
  double shareOf(double factor) const;
  double factorAt(int position) const;
  void skipToNextValue(int action);
  void showOtherUnit();
  void slide(int position);
  void commitText();
  void attempt(const std::function<void()>& change);

  Apply apply_;
  QuantityState state_;
  ValueSlider* slider_;
  QLineEdit* field_;
  QHBoxLayout* line_;
  /// The place in that line that follows the label and its buttons.
  int besideLabel_ = 1;
  QString label_;
  QString shortLabel_;
  QLabel* name_ = nullptr;
  QLabel* conversion_;
  QLabel* error_;
  /// The unit that the value had before one in another unit was typed.
  std::optional<Quantity> formerUnit_;
  bool sliding_ = false;
};

}  // namespace sarah::ui
