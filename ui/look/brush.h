#pragma once

#include <QPainter>
#include <QStyleOption>

#include "ui/look/icons.h"
#include "ui/look/look.h"

namespace sarah::ui {

/// Paints one control for LabStyle, and leaves the painter as it found it.
class Brush {
 public:
  Brush(const QStyleOption& option, QPainter& painter, const QWidget* widget);
  Brush(const Brush&) = delete;
  Brush& operator=(const Brush&) = delete;
  ~Brush() { painter_->restore(); }

  void ground() const;
  void field() const;
  void tickBox() const;
  void pushButton() const;
  void toolButton() const;
  void comboBox(const QRect& arrow) const;
  void spinBox(const QRect& up, const QRect& down) const;
  void scrollHandle(const QRect& handle) const;
  void tab() const;
  void headerSection() const;
  void menuItem() const;
  void menuBarItem() const;
  void progress() const;
  void focusRing(const QRectF& around, double radius) const;
  /// Either colour may be invalid.
  void box(const QRectF& rect, double radius, const QColor& fill, const QColor& outline = {}) const;
  void glyph(Glyph which, const QRectF& centredIn, double side,
             QPalette::ColorRole role = QPalette::PlaceholderText) const;

 private:
  bool is(QStyle::StateFlag state) const { return option_->state.testFlag(state); }
  bool isHovered() const { return is(QStyle::State_MouseOver) && is(QStyle::State_Enabled); }
  /// Returns the colour for the text on it.
  QColor face(ButtonKind kind) const;
  QColor ink(const QColor& enabled) const;

  const QStyleOption* option_;
  QPainter* painter_;
  const QWidget* widget_;
  const Look* look_ = &look();
  double unit_;
};

/// Around a tool button's icon and text.
QSizeF paddingOf(ButtonKind kind, bool hasText);
inline constexpr double kIconGap = 6;

}  // namespace sarah::ui
