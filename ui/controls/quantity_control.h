#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <functional>
#include <optional>

#include "core/support/geometry.h"
#include "core/support/quantity.h"

namespace sarah::ui {

/// A slider that can mark where the theory's limit lies.
class LimitSlider : public QSlider {
  Q_OBJECT

 public:
  LimitSlider();
  /// As a share of the slider's length.
  void setLimit(std::optional<double> share);
  std::optional<double> limit() const { return limit_; }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::optional<double> limit_;
};

/// What a QuantityControl shows.
struct QuantityState {
  Quantity value;
  /// What the slider covers, as factors of the value's unit.
  Span range;
  /// In the same unit.
  std::optional<double> limit;
  /// The slider gives whole numbers.
  bool whole = false;
  bool linear = false;
  /// Joins the tooltip, to explain the limit or its absence.
  QString remark;
};

/// A slider beside an exact field. The slider keeps the unit that the field has: 0.5/L or 2n.
class QuantityControl : public QWidget {
  Q_OBJECT

 public:
  /// A slider is nudged by a key, the wheel or a click beside its handle.
  enum class Source : std::uint8_t { Typed, Dragged, Nudged };
  /// Gets each new value. It may throw InputError, whose message is then shown in place.
  using Apply = std::function<void(const Quantity& value, Source source)>;

  explicit QuantityControl(Apply apply);
  void setState(const QuantityState& state);
  LimitSlider& slider() { return *slider_; }
  QLineEdit& field() { return *field_; }

 private:
  double shareOf(double factor) const;
  void slide(int position);
  void commitText();
  void attempt(const std::function<void()>& change);

  Apply apply_;
  QuantityState state_;
  LimitSlider* slider_;
  QLineEdit* field_;
  QLabel* error_;
  bool sliding_ = false;
};

}  // namespace sarah::ui
