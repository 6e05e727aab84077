#include "ui/look/look.h"

#include <QAbstractButton>
#include <QApplication>
#include <QFrame>
#include <QGridLayout>
#include <QStyleHints>
#include <QToolTip>
#include <algorithm>
#include <optional>

#include "ui/look/lab_style.h"

namespace sarah::ui {
namespace {

std::optional<Look>& appliedLook() {
  static std::optional<Look> applied;
  return applied;
}

QPalette paletteOf(const Look& colours) {
  const Theme& theme = colours.theme;
  QPalette palette(colours.paper, colours.desk);
  palette.setColor(QPalette::Base, colours.paper);
  palette.setColor(QPalette::AlternateBase, colours.desk);
  palette.setColor(QPalette::Mid, colours.line);
  palette.setColor(QPalette::ToolTipBase, colours.paper);
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, theme.text);
    palette.setColor(QPalette::Disabled, role, blend(theme.mutedText, colours.desk, 0.4));
  }
  // Labels take these three as their roles, and so follow the theme by themselves.
  palette.setColor(QPalette::PlaceholderText, theme.mutedText);
  palette.setColor(QPalette::BrightText, theme.warning);
  palette.setColor(QPalette::LinkVisited, theme.success());
  palette.setColor(QPalette::Highlight, colours.accent);
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::Link, theme.link());
  return palette;
}

int numberIn(const QWidget* widget, const char* name) {
  return widget != nullptr ? widget->property(name).toInt() : 0;
}

/// The value that it had before it was first magnified.
template <class Value>
Value original(QObject& object, const char* name, const Value& present) {
  if (!object.property(name).isValid()) object.setProperty(name, QVariant::fromValue(present));
  return object.property(name).value<Value>();
}

}  // namespace

Look lookOf(const Theme& theme) {
  const QColor accent = theme.isDark ? QColor(0x2f6fd0) : QColor(0x1f5fc0);
  return {.theme = theme.isDark ? Theme::dark() : Theme::light(),
          .paper = theme.background,
          .desk = theme.isDark ? QColor(0x1f232a) : QColor(0xf4f5f8),
          .line = theme.grid,
          .edge = blend(theme.grid, theme.frame, 0.4),
          .well = theme.isDark ? QColor(0x2d333c) : QColor(0xeceef3),
          .accent = accent,
          .tint = blend(theme.background, accent, theme.isDark ? 0.28 : 0.12)};
}

const Look& look() {
  return appliedLook().value();
}

bool systemIsDark() {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  if (const Qt::ColorScheme scheme = QApplication::styleHints()->colorScheme();
      scheme != Qt::ColorScheme::Unknown)
    return scheme == Qt::ColorScheme::Dark;
#endif
  // The palette is the system's only until applyTheme() has replaced it.
  static const bool wasDark = QApplication::palette().window().color().lightness() < 128;
  return wasDark;
}

void applyTheme(const Theme& theme) {
  systemIsDark();
  const std::optional<Look> before = std::exchange(appliedLook(), lookOf(theme));
  if (before && before->theme.isDark == theme.isDark) return;
  if (!before) {
    QApplication::setStyle(new LabStyle);
    QFont font = QApplication::font();
    font.setFamilies(theme.font().families());
    font.setPointSizeF(std::max(font.pointSizeF(), 9.5));
    QApplication::setFont(font);
  }
  QApplication::setPalette(paletteOf(look()));
  QToolTip::setPalette(paletteOf(look()));
}

void setGround(QFrame& frame, Ground ground) {
  frame.setProperty("ground", static_cast<int>(ground));
  frame.setFrameShape(QFrame::StyledPanel);
  frame.update();
}

Ground groundOf(const QWidget* widget) {
  return static_cast<Ground>(numberIn(widget, "ground"));
}

void setKind(QAbstractButton& button, ButtonKind kind) {
  button.setProperty("kind", static_cast<int>(kind));
}

ButtonKind kindOf(const QWidget* button) {
  const bool hasKind = button != nullptr && button->property("kind").isValid();
  return hasKind ? static_cast<ButtonKind>(numberIn(button, "kind")) : ButtonKind::Tab;
}

void setTrait(QWidget& widget, Trait trait, bool on) {
  if (hasTrait(&widget, trait) == on) return;
  widget.setProperty("traits",
                     widget.property("traits").toUInt() ^ (1U << static_cast<unsigned>(trait)));
  widget.update();
}

bool hasTrait(const QWidget* widget, Trait trait) {
  return widget != nullptr &&
         (widget->property("traits").toUInt() & (1U << static_cast<unsigned>(trait))) != 0;
}

double unitOf(const QWidget* widget) {
  return widget == nullptr
             ? 1
             : std::max(widget->font().pointSizeF() / QApplication::font().pointSizeF(), 1.0);
}

void magnify(QWidget& root, double factor) {
  if (factor == 1 && unitOf(&root) == 1) return;
  QFont font;
  if (factor != 1) font.setPointSizeF(factor * QApplication::font().pointSizeF());
  root.setFont(font);
  for (QAbstractButton* button : root.findChildren<QAbstractButton*>())
    button->setIconSize(original(*button, "usual-icon", button->iconSize()) * factor);
  for (QLayout* layout : root.findChildren<QLayout*>()) {
    layout->setContentsMargins(original(*layout, "usual-margins", layout->contentsMargins()) *
                               factor);
    const auto scaled = [&](const char* name, int gap) {
      return qRound(original(*layout, name, gap) * factor);
    };
    if (auto* grid = qobject_cast<QGridLayout*>(layout)) {
      grid->setHorizontalSpacing(scaled("usual-across", grid->horizontalSpacing()));
      grid->setVerticalSpacing(scaled("usual-down", grid->verticalSpacing()));
    } else if (qobject_cast<QBoxLayout*>(layout) != nullptr) {
      layout->setSpacing(scaled("usual-gap", layout->spacing()));
    }
  }
}

}  // namespace sarah::ui
