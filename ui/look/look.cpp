#include "ui/look/look.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleHints>
#include <QStyleOption>
#include <QToolTip>

#include "core/support/resources.h"
#include "ui/qt_text.h"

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
  palette.setColor(QPalette::Highlight, theme.isDark ? QColor(0x2f6fd0) : QColor(0x1f5fc0));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::Link, theme.isDark ? QColor(0x8db8f8) : QColor(0x1a52a8));
  return palette;
}

QString styleSheetFor(const Theme& theme) {
  const QPalette palette = widgetPalette(theme);
  const QColor accent = palette.color(QPalette::Highlight);
  const std::map<QString, QColor> colours{
      {"paper", theme.background},
      {"line", theme.grid},
      {"edge", blend(theme.grid, theme.frame, 0.45)},
      {"well", blend(theme.background, theme.frame, theme.isDark ? 0.36 : 0.2)},
      {"text", theme.text},
      {"muted", theme.mutedText},
      {"accent", accent},
      {"pressed", accent.darker(118)},
      {"link", palette.color(QPalette::Link)},
      {"tint", blend(theme.background, accent, theme.isDark ? 0.28 : 0.13)},
      {"warning", theme.warning},
      {"alert", theme.warningBackground}};
  QString sheet = qt(embeddedResource("look.qss").value());
  for (const auto& [name, colour] : colours) sheet.replace("@" + name, colour.name());
  return sheet;
}

}  // namespace

bool systemIsDark() {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  if (const Qt::ColorScheme scheme = QApplication::styleHints()->colorScheme();
      scheme != Qt::ColorScheme::Unknown)
    return scheme == Qt::ColorScheme::Dark;
#endif
  // The palette is the system's only until prepareLook() has replaced it.
  static const bool wasDark = QApplication::palette().window().color().lightness() < 128;
  return wasDark;
}

void prepareLook(const Theme& theme) {
  systemIsDark();
  if (static bool hasStyle = false; !std::exchange(hasStyle, true))
    QApplication::setStyle(new LabStyle);
  QFont font = QApplication::font();
  font.setFamilies(theme.font().families());
  font.setPointSizeF(std::max(font.pointSizeF(), 9.5));
  QApplication::setFont(font);
  QApplication::setPalette(widgetPalette(theme));
  QToolTip::setPalette(widgetPalette(theme));
}

void applyTheme(const Theme& theme) {
  // Setting it again would polish every widget again.
  const QString sheet = styleSheetFor(theme);
  if (qApp->styleSheet() == sheet) return;
  prepareLook(theme);
  qApp->setStyleSheet(sheet);
}

}  // namespace sarah::ui
