#include "ui/look/lab_style.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QScrollBar>
#include <QTabBar>
#include <algorithm>
#include <map>

#include "ui/look/brush.h"

namespace sarah::ui {
namespace {

QSize toolButtonSize(const QStyleOptionToolButton& button, const QWidget* widget) {
  const ButtonKind kind = kindOf(widget);
  const double unit = unitOf(widget);
  const QSizeF picture = button.icon.isNull() ? QSizeF(0, 0) : QSizeF(button.iconSize);
  const bool hasText = button.icon.isNull() || button.toolButtonStyle != Qt::ToolButtonIconOnly;
  const QSizeF text =
      hasText ? button.fontMetrics.size(Qt::TextHideMnemonic, button.text) : QSizeF(0, 0);
  const double gap = hasText && !button.icon.isNull() ? kIconGap * unit : 0;
  const QSizeF content =
      kind == ButtonKind::Tile
          ? QSizeF(picture.width(), picture.height() + text.height())
          : QSizeF(picture.width() + gap + text.width(), std::max(picture.height(), text.height()));
  return (content + 2 * unit * paddingOf(kind, hasText)).toSize();
}

}  // namespace

void LabStyle::polish(QWidget* widget) {
  QProxyStyle::polish(widget);
  if (qobject_cast<QScrollBar*>(widget) != nullptr)
    widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
  if (auto* bar = qobject_cast<QTabBar*>(widget)) bar->setDrawBase(false);
}

void LabStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                             QPainter* painter, const QWidget* widget) const {
  const Brush brush(*option, *painter, widget);
  const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
  switch (element) {
    case PE_Frame:
      return brush.ground();
    case PE_PanelLineEdit:
      // One without a frame lies within a combo box or a spin box.
      if (frame != nullptr && frame->lineWidth > 0) brush.field();
      return;
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
      return brush.tickBox();
    case PE_PanelMenu:
    case PE_PanelTipLabel:
      return brush.box(option->rect, 0, look().paper, look().edge);
    case PE_FrameGroupBox:
      return brush.box(option->rect, 9, look().paper, look().line);
    case PE_FrameFocusRect:
      return brush.box(option->rect, 4, {}, look().theme.link());
    case PE_PanelStatusBar:
      brush.box(option->rect, 0, look().desk);
      return brush.box({0, 0, static_cast<double>(option->rect.width()), 1}, 0, look().line);
    case PE_IndicatorDockWidgetResizeHandle:
      return brush.box(option->rect, 0, look().line);
    case PE_FrameMenu:
    case PE_FrameStatusBarItem:
    case PE_FrameTabWidget:
    case PE_FrameTabBarBase:
      return;
    default:
      painter->setRenderHint(QPainter::Antialiasing, false);
      QProxyStyle::drawPrimitive(element, option, painter, widget);
  }
}

void LabStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                           const QWidget* widget) const {
  static const std::map<ControlElement, void (Brush::*)() const> own{
      {CE_PushButton, &Brush::pushButton},       {CE_TabBarTab, &Brush::tab},
      {CE_HeaderSection, &Brush::headerSection}, {CE_HeaderEmptyArea, &Brush::headerSection},
      {CE_MenuItem, &Brush::menuItem},           {CE_MenuBarItem, &Brush::menuBarItem},
      {CE_ProgressBar, &Brush::progress}};
  if (const auto found = own.find(element); found != own.end()) {
    (Brush(*option, *painter, widget).*found->second)();
  } else if (element == CE_MenuBarEmptyArea || element == CE_ToolBar) {
    painter->fillRect(option->rect, look().paper);
  } else if (const auto* item = qstyleoption_cast<const QStyleOptionViewItem*>(option)) {
    QStyleOptionViewItem calm = *item;
    calm.state.setFlag(State_HasFocus, item->state.testFlag(State_HasFocus) &&
                                           !item->state.testFlag(State_Selected));
    calm.palette.setColor(QPalette::Highlight, look().tint);
    calm.palette.setColor(QPalette::HighlightedText, look().theme.link());
    QProxyStyle::drawControl(element, &calm, painter, widget);
  } else {
    QProxyStyle::drawControl(element, option, painter, widget);
  }
}

void LabStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                  QPainter* painter, const QWidget* widget) const {
  const auto part = [&](SubControl which) {
    return subControlRect(control, option, which, widget);
  };
  const auto* tool = qstyleoption_cast<const QStyleOptionToolButton*>(option);
  const Brush brush(*option, *painter, widget);
  if (tool != nullptr && tool->arrowType == Qt::NoArrow) {
    brush.toolButton();
  } else if (control == CC_ComboBox) {
    brush.comboBox(part(SC_ComboBoxArrow));
  } else if (control == CC_SpinBox) {
    brush.spinBox(part(SC_SpinBoxUp), part(SC_SpinBoxDown));
  } else if (control == CC_ScrollBar) {
    brush.scrollHandle(part(SC_ScrollBarSlider));
  } else {
    QProxyStyle::drawComplexControl(control, option, painter, widget);
  }
}

QSize LabStyle::sizeFromContents(ContentsType type, const QStyleOption* option,
                                 const QSize& contents, const QWidget* widget) const {
  const double unit = unitOf(widget);
  const auto lineWith = [&](double padding) {
    return option->fontMetrics.height() + qRound(padding * unit);
  };
  const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
  const QSize usual = QProxyStyle::sizeFromContents(type, option, contents, widget);
  switch (type) {
    case CT_ToolButton:
      return toolButtonSize(*qstyleoption_cast<const QStyleOptionToolButton*>(option), widget);
    case CT_PushButton:
      return {
          qRound(std::max(contents.width() + (hasTrait(widget, Trait::OpensMenu) ? 40 : 22) * unit,
                          60 * unit)),
          lineWith(12)};
    case CT_LineEdit:
      return {usual.width(), lineWith(hasTrait(widget, Trait::HoldsValue) ? 5 : 10)};
    case CT_ComboBox:
    case CT_SpinBox:
      return {usual.width(), lineWith(10)};
    case CT_TabBarTab:
      return {usual.width(), lineWith(16)};
    case CT_ItemViewItem:
      return usual.expandedTo({0, lineWith(7)});
    case CT_MenuItem:
      if (item->menuItemType == QStyleOptionMenuItem::Separator) return {10, qRound(9 * unit)};
      return {contents.width() + qRound(72 * unit), lineWith(9)};
    default:
      return usual;
  }
}

QRect LabStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option,
                               SubControl part, const QWidget* widget) const {
  if (control == CC_ComboBox && (part == SC_ComboBoxArrow || part == SC_ComboBoxEditField)) {
    const QRect& whole = option->rect;
    const int arrow = whole.height();
    return part == SC_ComboBoxArrow ? whole.adjusted(whole.width() - arrow, 0, 0, 0)
                                    : whole.adjusted(arrow / 4, 1, -arrow * 3 / 4, -1);
  }
  QRect usual = QProxyStyle::subControlRect(control, option, part, widget);
  if (control == CC_GroupBox && part == SC_GroupBoxLabel) usual.translate(12, 5);
  if (const auto* box = qobject_cast<const QComboBox*>(widget);
      box != nullptr && part == SC_ComboBoxListBoxPopup)
    usual.setWidth(std::max(usual.width(), box->view()->sizeHintForColumn(0)));
  return usual;
}

int LabStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                          const QWidget* widget) const {
  static const std::map<PixelMetric, int> scaled{
      {PM_ScrollBarExtent, 10}, {PM_IndicatorWidth, 16},        {PM_IndicatorHeight, 16},
      {PM_MenuVMargin, 4},      {PM_ToolTipLabelFrameWidth, 5}, {PM_MessageBoxIconSize, 40}};
  static const std::map<PixelMetric, int> fixed{{PM_ToolBarFrameWidth, 0},
                                                {PM_ToolBarItemMargin, 0},
                                                {PM_DockWidgetSeparatorExtent, 1},
                                                {PM_ButtonShiftHorizontal, 0},
                                                {PM_ButtonShiftVertical, 0}};
  if (const auto found = scaled.find(metric); found != scaled.end())
    return qRound(found->second * unitOf(widget));
  if (const auto found = fixed.find(metric); found != fixed.end()) return found->second;
  return QProxyStyle::pixelMetric(metric, option, widget);
}

int LabStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                        QStyleHintReturn* data) const {
  if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText) return 0;
  return QProxyStyle::styleHint(hint, option, widget, data);
}

QIcon LabStyle::standardIcon(StandardPixmap which, const QStyleOption* option,
                             const QWidget* widget) const {
  static const std::map<StandardPixmap, Glyph> glyphs{{SP_TitleBarCloseButton, Glyph::Close},
                                                      {SP_DockWidgetCloseButton, Glyph::Close},
                                                      {SP_LineEditClearButton, Glyph::Close},
                                                      {SP_ArrowBack, Glyph::Left},
                                                      {SP_ArrowForward, Glyph::Right},
                                                      {SP_FileDialogToParent, Glyph::Fold},
                                                      {SP_FileDialogNewFolder, Glyph::Plus},
                                                      {SP_FileDialogListView, Glyph::Grid},
                                                      {SP_FileDialogDetailedView, Glyph::List},
                                                      {SP_DirIcon, Glyph::Folder},
                                                      {SP_DirHomeIcon, Glyph::Folder},
                                                      {SP_DirLinkIcon, Glyph::Folder},
                                                      {SP_FileLinkIcon, Glyph::File},
                                                      {SP_ComputerIcon, Glyph::Screen},
                                                      {SP_FileIcon, Glyph::File}};
  if (which == SP_MessageBoxQuestion) return icon(Glyph::Question, QPalette::Link);
  if (which == SP_MessageBoxWarning) return icon(Glyph::Warning, QPalette::BrightText);
  const auto found = glyphs.find(which);
  return found != glyphs.end() ? icon(found->second, QPalette::PlaceholderText)
                               : QProxyStyle::standardIcon(which, option, widget);
}

}  // namespace sarah::ui
