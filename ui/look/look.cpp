#include "ui/look/look.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace sarah::ui {
namespace {

/// Fusion, so that the window is the same on every platform.
class LabStyle : public QProxyStyle {
 public:
  LabStyle() : QProxyStyle("Fusion") {}

  /// Fusion darkens the window's colour for outlines, which in a dark window leaves none.
  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    QProxyStyle::drawPrimitive(element, option, painter, widget);
    const bool outlined = element == PE_IndicatorCheckBox || element == PE_FrameLineEdit;
    if (!outlined || option->palette.window().color().lightness() > 128 ||
        option->state.testFlag(State_HasFocus))
      return;
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Theme::dark().frame);
    painter->setBrush(Qt::NoBrush);
    painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 2, 2);
    painter->restore();
  }

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* data) const override {
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons) return 0;
    return QProxyStyle::styleHint(hint, option, widget, data);
  }
};

QPalette widgetPalette(const Theme& theme) {
  const QColor window = theme.isDark ? QColor(0x22262d) : QColor(0xf4f5f7);
  QPalette palette(theme.isDark ? QColor(0x30353e) : QColor(0xfbfbfc), window);
  palette.setColor(QPalette::Base, theme.background);
  palette.setColor(QPalette::AlternateBase, window);
  palette.setColor(QPalette::Mid, theme.grid);
  palette.setColor(QPalette::ToolTipBase, theme.background);
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, theme.text);
    palette.setColor(QPalette::Disabled, role, blend(theme.mutedText, window, 0.4));
  }
  palette.setColor(QPalette::PlaceholderText, theme.mutedText);
  palette.setColor(QPalette::Highlight, theme.isDark ? QColor(0x3a7cc0) : QColor(0x2f74b5));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::Link, theme.methodColour(1));
  return palette;
}

}  // namespace

void applyTheme(const Theme& theme) {
  if (qApp->styleSheet().isEmpty()) QApplication::setStyle(new LabStyle);
  QFont font = QApplication::font();
  font.setFamilies(theme.font().families());
  font.setPointSizeF(std::max(font.pointSizeF(), 9.5));
  QApplication::setFont(font);
  QApplication::setPalette(widgetPalette(theme));
  QToolTip::setPalette(widgetPalette(theme));
  qApp->setStyleSheet(
      QString("QFrame#card { background: %1; border: 1px solid %2; border-radius: 6px; }"
              "QFrame#welcome { border-bottom: 1px solid %2; }"
              "QFrame#banner { background: %4; }"
              "QFrame#banner QLabel, QLabel[tone=warning] { color: %3; }"
              "QFrame#banner[calm=true] { background: none; border-bottom: 1px solid %2; }"
              "QFrame#banner[calm=true] QLabel, QLabel[tone=muted] { color: %5; }"
              "QLineEdit[invalid=true] { border: 1px solid %3; background: %4; }"
              "QToolBar { border: none; border-bottom: 1px solid %2; spacing: 3px; padding: 3px; }"
              "QToolBar QToolButton::menu-indicator { image: none; }"
              "QStatusBar::item { border: none; }")
          .arg(theme.background.name(), theme.grid.name(), theme.warning.name(),
               theme.warningBackground.name(), theme.mutedText.name()));
}

}  // namespace sarah::ui
