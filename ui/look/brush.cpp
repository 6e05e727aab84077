#include "ui/look/brush.h"

#include <QAbstractButton>
#include <QDialogButtonBox>
#include <QWidget>
#include <algorithm>

namespace sarah::ui {
namespace {

constexpr double kControlRadius = 6;

}  // namespace

Brush::Brush(const QStyleOption& option, QPainter& painter, const QWidget* widget)
    : option_(&option), painter_(&painter), widget_(widget), unit_(unitOf(widget)) {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
}

void Brush::box(const QRectF& rect, double radius, const QColor& fill,
                const QColor& outline) const {
  const double inset = outline.isValid() ? 0.5 : 0;
  painter_->setPen(outline.isValid() ? QPen(outline) : QPen(Qt::NoPen));
  painter_->setBrush(fill.isValid() ? QBrush(fill) : QBrush());
  radius = std::min(radius * unit_, rect.height() / 2);
  painter_->drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), radius, radius);
}

void Brush::glyph(Glyph which, const QRectF& centredIn, double side,
                  QPalette::ColorRole role) const {
  QRectF place(0, 0, side * unit_, side * unit_);
  place.moveCenter(centredIn.center());
  icon(which, role)
      .paint(painter_, place.toRect(), Qt::AlignCenter,
             is(QStyle::State_Enabled) ? QIcon::Normal : QIcon::Disabled);
}

void Brush::focusRing(const QRectF& around, double radius) const {
  if (!is(QStyle::State_HasFocus)) return;
  painter_->setPen(QPen(look_->theme.link(), 2));
  painter_->setBrush(Qt::NoBrush);
  radius = std::min(radius * unit_, around.height() / 2);
  painter_->drawRoundedRect(around.adjusted(1, 1, -1, -1), radius, radius);
}

QColor Brush::ink(const QColor& enabled) const {
  return is(QStyle::State_Enabled) ? enabled
                                   : option_->palette.color(QPalette::Disabled, QPalette::Text);
}

void Brush::ground() const {
  const QRectF rect = option_->rect;
  const Ground which = groundOf(widget_);
  if (which == Ground::None)
    box(rect, 0, {}, is(QStyle::State_HasFocus) ? look_->accent : look_->edge);
  if (which == Ground::Field) field();
  if (which == Ground::Card) box(rect, 9, look_->paper, look_->line);
  if (which == Ground::Well) box(rect, 8, look_->well);
  if (which == Ground::Tray) box(rect, 10, look_->desk, look_->line);
  if (which == Ground::Popup) box(rect, 0, look_->paper, look_->edge);
  if (which == Ground::Alert) box(rect, 0, look_->theme.warningBackground);
  if (which != Ground::Page && which != Ground::TopBar && which != Ground::BottomBar) return;
  box(rect, 0, look_->paper);
  const double rule = which == Ground::TopBar ? rect.bottom() - 1 : rect.top();
  if (which != Ground::Page) box({rect.left(), rule, rect.width(), 1}, 0, look_->line);
}

void Brush::field() const {
  const bool isQuiet = hasTrait(widget_, Trait::HoldsValue) && !is(QStyle::State_HasFocus);
  if (hasTrait(widget_, Trait::Invalid)) {
    box(option_->rect, kControlRadius, look_->theme.warningBackground, look_->theme.warning);
  } else if (isQuiet) {
    box(option_->rect, kControlRadius, look_->well, isHovered() ? look_->edge : QColor());
  } else {
    box(option_->rect, kControlRadius, is(QStyle::State_Enabled) ? look_->paper : look_->desk,
        isHovered() ? look_->theme.frame : look_->edge);
    focusRing(option_->rect, kControlRadius);
  }
}

void Brush::tickBox() const {
  if (!is(QStyle::State_On)) {
    box(option_->rect, 4, look_->paper, isHovered() ? look_->accent : look_->theme.frame);
    return;
  }
  box(option_->rect, 4, is(QStyle::State_Enabled) ? look_->accent : look_->edge);
  glyph(Glyph::Tick, option_->rect, option_->rect.height() / unit_, QPalette::HighlightedText);
}

QColor Brush::face(ButtonKind kind) const {
  const QRectF rect = option_->rect;
  const Theme& theme = look_->theme;
  const bool isDown = is(QStyle::State_Sunken);
  if ((kind == ButtonKind::Primary || kind == ButtonKind::Round) && is(QStyle::State_Enabled)) {
    const double radius = kind == ButtonKind::Round ? rect.height() : kControlRadius;
    box(rect, radius, look_->accent.darker(isHovered() || isDown ? 118 : 100));
    if (is(QStyle::State_HasFocus)) box(rect.adjusted(2, 2, -2, -2), radius - 2, {}, Qt::white);
    return Qt::white;
  }
  const bool isOutlined =
      kind == ButtonKind::Plain || kind == ButtonKind::Primary || kind == ButtonKind::Tile;
  const bool isSegment = widget_ != nullptr && groundOf(widget_->parentWidget()) == Ground::Well;
  // An eye or a fold shows its state by its icon.
  const bool isChosen = hasTrait(widget_, Trait::Lit) ||
                        (is(QStyle::State_On) && (isOutlined || kind == ButtonKind::Tab));
  QColor fill = isOutlined ? look_->paper : QColor();
  if (isHovered() || isDown) fill = isSegment ? look_->line : look_->well;
  if (isChosen) fill = isSegment ? look_->paper : look_->tint;
  const QColor edge = isChosen && !isSegment ? look_->accent : look_->edge;
  box(rect, kControlRadius, fill, isOutlined || (isSegment && isChosen) ? edge : QColor());
  focusRing(rect, kControlRadius);
  if (kind == ButtonKind::Link || (isChosen && !isSegment)) return ink(theme.link());
  return ink(isOutlined || isChosen ? theme.text : theme.mutedText);
}

void Brush::pushButton() const {
  const auto& button = *qstyleoption_cast<const QStyleOptionButton*>(option_);
  // Among a dialog's buttons, Qt makes whichever has the focus the default.
  const auto* row =
      qobject_cast<QDialogButtonBox*>(widget_ != nullptr ? widget_->parentWidget() : nullptr);
  const auto accepts = [&](QAbstractButton* one) {
    return one == widget_ && row->buttonRole(one) == QDialogButtonBox::AcceptRole;
  };
  const bool isDefault = row != nullptr
                             ? std::ranges::any_of(row->buttons(), accepts)
                             : button.features.testFlag(QStyleOptionButton::DefaultButton);
  painter_->setPen(face(isDefault ? ButtonKind::Primary : ButtonKind::Plain));
  const int arrow = hasTrait(widget_, Trait::OpensMenu) ? button.rect.height() : 0;
  painter_->drawText(button.rect.adjusted(0, 0, -arrow / 2, 0),
                     Qt::AlignCenter | Qt::TextHideMnemonic, button.text);
  if (arrow > 0) glyph(Glyph::Open, button.rect.adjusted(button.rect.width() - arrow, 0, 0, 0), 12);
}

QSizeF paddingOf(ButtonKind kind, bool hasText) {
  if (kind == ButtonKind::Round || kind == ButtonKind::Tile) return {8, 8};
  if (kind == ButtonKind::Icon || kind == ButtonKind::Shy) return {4, 3};
  if (kind == ButtonKind::Link || kind == ButtonKind::Heading) return {4, 3};
  return {hasText ? 10.0 : 7.0, 6};
}

void Brush::toolButton() const {
  const auto& button = *qstyleoption_cast<const QStyleOptionToolButton*>(option_);
  const ButtonKind kind = kindOf(widget_);
  if (kind == ButtonKind::Shy && !widget_->parentWidget()->underMouse()) return;
  const QColor colour = face(kind);
  const bool hasIcon = !button.icon.isNull();
  const bool hasText = !hasIcon || button.toolButtonStyle != Qt::ToolButtonIconOnly;
  const QSizeF padding = paddingOf(kind, hasText) * unit_;
  QRectF text = QRectF(button.rect).adjusted(padding.width(), 0, 0, 0);
  QRectF picture({}, button.iconSize);
  picture.moveCenter(QRectF(button.rect).center());
  int flags = Qt::AlignCenter;
  if (kind == ButtonKind::Tile) {
    picture.moveTop(padding.height());
    text = QRectF(button.rect).adjusted(2, picture.bottom(), -2, 0);
  } else if (hasIcon && hasText && button.direction == Qt::RightToLeft) {
    picture.moveRight(text.right() - padding.width());
    flags = Qt::AlignVCenter | Qt::AlignLeft | Qt::AlignAbsolute;
  } else if (hasIcon && hasText) {
    picture.moveLeft(text.left());
    text.setLeft(picture.right() + (kind == ButtonKind::Link ? 0.6 : 1) * kIconGap * unit_);
    flags = Qt::AlignVCenter;
  } else {
    text = button.rect;
  }
  const QIcon::Mode mode =
      colour == look_->theme.link() && kind != ButtonKind::Tile ? QIcon::Selected : QIcon::Normal;
  button.icon.paint(painter_, picture.toRect(), Qt::AlignCenter,
                    is(QStyle::State_Enabled) ? mode : QIcon::Disabled);
  painter_->setPen(colour);
  painter_->setLayoutDirection(Qt::LeftToRight);
  if (hasText) painter_->drawText(text, flags | Qt::TextHideMnemonic, button.text);
}

void Brush::comboBox(const QRect& arrow) const {
  field();
  glyph(Glyph::Open, arrow, 12);
}

void Brush::spinBox(const QRect& up, const QRect& down) const {
  field();
  glyph(Glyph::Fold, up.translated(-1, 1), 10);
  glyph(Glyph::Open, down.translated(-1, -1), 10);
}

void Brush::scrollHandle(const QRect& handle) const {
  box(QRectF(handle).adjusted(2, 2, -2, -2), 3,
      isHovered() || is(QStyle::State_Sunken) ? look_->theme.frame : look_->edge);
}

void Brush::tab() const {
  const QRectF rect = QRectF(option_->rect).adjusted(2, 2, -2, -2);
  if (isHovered()) box(rect, kControlRadius, look_->well);
  if (is(QStyle::State_Selected)) box(rect, kControlRadius, look_->tint);
  focusRing(rect, kControlRadius);
  painter_->setPen(ink(is(QStyle::State_Selected) ? look_->theme.link() : look_->theme.mutedText));
  painter_->drawText(rect, Qt::AlignCenter | Qt::TextHideMnemonic,
                     qstyleoption_cast<const QStyleOptionTab*>(option_)->text);
}

void Brush::headerSection() const {
  const QRectF rect = option_->rect;
  box(rect, 0, look_->paper);
  box({rect.left(), rect.bottom() - 1, rect.width(), 1}, 0, look_->edge);
}

void Brush::menuItem() const {
  const auto& item = *qstyleoption_cast<const QStyleOptionMenuItem*>(option_);
  const QRectF rect = QRectF(item.rect).adjusted(4, 0, -4, 0);
  if (item.menuItemType == QStyleOptionMenuItem::Separator) {
    box({rect.left(), static_cast<double>(item.rect.center().y()), rect.width(), 1}, 0,
        look_->line);
    return;
  }
  if (is(QStyle::State_Selected) && is(QStyle::State_Enabled)) box(rect, 5, look_->tint);
  const QRectF gutter(rect.topLeft(), QSizeF(26 * unit_, rect.height()));
  if (item.checked) glyph(Glyph::Tick, gutter, 14, QPalette::Link);
  if (!item.checked)
    item.icon.paint(painter_, gutter.adjusted(5 * unit_, 0, -5 * unit_, 0).toRect());
  if (item.menuItemType == QStyleOptionMenuItem::SubMenu)
    glyph(Glyph::Closed, gutter.translated(rect.width() - gutter.width(), 0), 12);
  const QRectF text = rect.adjusted(gutter.width(), 0, -10 * unit_, 0);
  painter_->setPen(ink(look_->theme.text));
  painter_->drawText(text, Qt::AlignVCenter | Qt::TextShowMnemonic, item.text.section('\t', 0, 0));
  painter_->setPen(ink(look_->theme.mutedText));
  painter_->drawText(text, Qt::AlignVCenter | Qt::AlignRight, item.text.section('\t', 1));
}

void Brush::menuBarItem() const {
  box(option_->rect, 0, look_->paper);
  if (is(QStyle::State_Selected)) box(QRectF(option_->rect).adjusted(1, 1, -1, -1), 5, look_->well);
  // The letters for Alt are underlined while the keyboard is in the bar.
  const bool isInUse = widget_ != nullptr && widget_->hasFocus();
  painter_->setPen(ink(look_->theme.mutedText));
  painter_->drawText(option_->rect,
                     Qt::AlignCenter | (isInUse ? Qt::TextShowMnemonic : Qt::TextHideMnemonic),
                     qstyleoption_cast<const QStyleOptionMenuItem*>(option_)->text);
}

void Brush::progress() const {
  const auto& bar = *qstyleoption_cast<const QStyleOptionProgressBar*>(option_);
  QRectF track(0, 0, bar.rect.width(), 6);
  track.moveCenter(QRectF(bar.rect).center());
  box(track, 3, look_->line);
  const double share =
      (bar.progress - bar.minimum) / std::max<double>(bar.maximum - bar.minimum, 1);
  track.setWidth(std::max(share * track.width(), track.height()));
  box(track, 3, look_->accent);
}

}  // namespace sarah::ui
