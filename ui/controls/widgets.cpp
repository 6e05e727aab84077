#include "ui/controls/widgets.h"

#include <QEvent>
#include <QStyle>

#include <QAccessible>
#include <QAction>
#include <QCoreApplication>
#include <map>
#include "ui/controls/icons.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

class WheelGuard : public QObject {
 public:
  using QObject::QObject;

  bool eventFilter(QObject* watched, QEvent* event) override {
    if (event->type() != QEvent::Wheel || qobject_cast<QWidget*>(watched)->hasFocus()) return false;
    event->ignore();
    return true;
  }
};

}  // namespace

QLabel* plainLabel(const QString& text, Tone tone) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setWordWrap(true);
  if (tone != Tone::Normal) label->setProperty("tone", tone == Tone::Muted ? "muted" : "warning");
  return label;
}

void setNote(QLabel& label, const QString& text) {
  label.setText(text);
  if (label.isHidden() != text.isEmpty() || text.isEmpty()) label.setHidden(text.isEmpty());
}

void describe(QWidget& widget, const QString& name, const QString& help) {
  widget.setAccessibleName(name);
  widget.setAccessibleDescription(help);
  widget.setToolTip(plainTip(help));
}

void announce(QWidget& source, const QString& text) {
  source.setAccessibleName(text);
#if QT_VERSION >= QT_VERSION_CHECK(6, 8, 0)
  QAccessibleAnnouncementEvent event(&source, text);
#else
  QAccessibleEvent event(&source, QAccessible::Alert);
#endif
  QAccessible::updateAccessibility(&event);
}

QPushButton* makeButton(const QString& id, const QString& text, const QString& help,
                        const std::function<void()>& action) {
  auto* button = new QPushButton(text);
  button->setObjectName(id);
  button->setAutoDefault(false);
  describe(*button, text, help);
  QObject::connect(button, &QPushButton::clicked, button, action);
  return button;
}

QToolButton* makeToolButton(ButtonKind kind, std::optional<Glyph> glyph, const QString& text,
                            const QString& help) {
  static const std::map<ButtonKind, std::pair<const char*, QPalette::ColorRole>> looks{
      {ButtonKind::Icon, {"icon", QPalette::PlaceholderText}},
      {ButtonKind::Plain, {"plain", QPalette::WindowText}},
      {ButtonKind::Primary, {"primary", QPalette::HighlightedText}},
      {ButtonKind::Link, {"link", QPalette::Link}},
      {ButtonKind::Tab, {"tab", QPalette::PlaceholderText}}};
  const auto [name, role] = looks.at(kind);
  auto* button = new QToolButton;
  button->setProperty("kind", name);
  button->setText(text);
  button->setIconSize({16, 16});
  button->setPopupMode(QToolButton::InstantPopup);
  button->setFocusPolicy(Qt::TabFocus);
  if (glyph) button->setIcon(icon(*glyph, role));
  if (glyph && kind != ButtonKind::Icon) {
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    // Qt sets the text hard against the icon, so the icon brings its own margin.
    if (kind != ButtonKind::Link) button->setIconSize({22, 16});
  }
  if (kind == ButtonKind::Icon) button->setFixedSize(24, 22);
  describe(*button, text, help);
  return button;
}

QToolButton* makeCommandButton(ButtonKind kind, Glyph glyph, QAction& command) {
  QToolButton* button =
      makeToolButton(kind, glyph, command.iconText().remove("…"), command.toolTip());
  button->setObjectName(command.objectName() + "-button");
  QObject::connect(button, &QToolButton::clicked, &command, &QAction::trigger);
  return button;
}

QFrame* makeSegments(std::initializer_list<QWidget*> buttons) {
  auto* frame = new QFrame;
  frame->setObjectName("segments");
  frame->setLayout(rowOf(buttons));
  frame->layout()->setContentsMargins(2, 2, 2, 2);
  frame->layout()->setSpacing(0);
  return frame;
}

QToolButton* makeIconButton(Glyph glyph, const QString& id, const QString& name,
                            const QString& help) {
  QToolButton* button = makeToolButton(ButtonKind::Icon, glyph, name, help);
  button->setObjectName(id);
  return button;
}

void scrollVertically(QScrollArea& area, QWidget* content) {
  area.setWidget(content);
  area.setWidgetResizable(true);
  area.setFrameShape(QFrame::NoFrame);
  area.setFocusPolicy(Qt::NoFocus);
  area.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

QScrollArea* scrollable(QWidget* content) {
  auto* area = new QScrollArea;
  scrollVertically(*area, content);
  return area;
}

void finishLayouts() {
  // A text learns its height only once it has a width, and each box around it a round later.
  for (int round = 0; round < 6; ++round)
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

void setStyleFlag(QWidget& widget, const char* name, bool on) {
  if (widget.property(name).toBool() == on) return;
  widget.setProperty(name, on);
  widget.style()->unpolish(&widget);
  widget.style()->polish(&widget);
}

void markInvalid(QLineEdit& field, bool invalid) {
  setStyleFlag(field, "invalid", invalid);
}

void ignoreWheelUntilFocused(QWidget& widget) {
  widget.setFocusPolicy(Qt::StrongFocus);
  widget.installEventFilter(new WheelGuard(&widget));
}

void joinTabOrder(QWidget& added, QWidget& next) {
  const auto takesTab = [](const QWidget* widget) {
    return (widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr;
  };
  QWidget* last = next.previousInFocusChain();
  while (last != &next && (!takesTab(last) || last == &added || added.isAncestorOf(last)))
    last = last->previousInFocusChain();
  for (QWidget* child : QWidgetList{&added} + added.findChildren<QWidget*>()) {
    if (takesTab(child) && child->window() == next.window())
      QWidget::setTabOrder(std::exchange(last, child), child);
  }
}

QVBoxLayout* columnIn(QWidget* parent, int margin, int spacing) {
  auto* layout = new QVBoxLayout(parent);
  layout->setContentsMargins(margin, margin, margin, margin);
  layout->setSpacing(spacing);
  return layout;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets) {
  auto* layout = new QHBoxLayout;
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(6);
  for (QWidget* widget : widgets) {
    widget != nullptr ? layout->addWidget(widget) : layout->addStretch(1);
  }
  return layout;
}

Section::Section(const QString& title, QWidget* content, bool open, bool minor)
    : heading_(new QToolButton), headingRow_(rowOf({heading_, nullptr})) {
  if (!minor) setObjectName("section-" + title);
  heading_->setText(title);
  heading_->setCheckable(true);
  heading_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  heading_->setIconSize({12, 12});
  heading_->setStyleSheet(
      QString("QToolButton { border: 1px solid transparent; border-radius: 3px; padding: 1px; %1 }"
              "QToolButton:focus { border-color: palette(highlight); }")
          .arg(minor ? "" : "font-weight: 600;"));
  heading_->setFocusPolicy(Qt::TabFocus);
  describe(*heading_, title, "Show or fold away: " + title);
  QVBoxLayout* layout = columnIn(this, 0, 4);
  layout->addLayout(headingRow_);
  layout->addWidget(content);
  const auto fold = [this, content](bool shown) {
    heading_->setIcon(icon(shown ? Glyph::Open : Glyph::Closed));
    content->setVisible(shown);
  };
  heading_->setChecked(open);
  fold(open);
  connect(heading_, &QToolButton::toggled, this, fold);
}

}  // namespace sarah::ui
