#include "ui/controls/widgets.h"

#include <QEvent>
#include <QStyle>

#include <QAccessible>
#include <QAction>
#include <QCoreApplication>
#include <QScreen>
#include <map>
#include "ui/look/icons.h"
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
  setTone(*label, tone);
  return label;
}

void setTone(QLabel& label, Tone tone) {
  static const std::map<Tone, QPalette::ColorRole> roles{{Tone::Normal, QPalette::WindowText},
                                                         {Tone::Muted, QPalette::PlaceholderText},
                                                         {Tone::Warning, QPalette::BrightText},
                                                         {Tone::Success, QPalette::LinkVisited}};
  label.setForegroundRole(roles.at(tone));
}

void setTextColour(QLabel& label, const QColor& colour) {
  QPalette palette;
  palette.setColor(label.foregroundRole(), colour);
  label.setPalette(palette);
}

void emphasise(QWidget& widget, double size) {
  // Only what is set here stops being inherited.
  QFont font;
  font.setWeight(QFont::DemiBold);
  if (size != 1) font.setPointSizeF(size * font.pointSizeF());
  widget.setFont(font);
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
  QPalette::ColorRole role =
      kind == ButtonKind::Plain ? QPalette::WindowText : QPalette::PlaceholderText;
  if (kind == ButtonKind::Primary || kind == ButtonKind::Round) role = QPalette::HighlightedText;
  const bool isBare =
      kind == ButtonKind::Icon || kind == ButtonKind::Shy || kind == ButtonKind::Round;
  auto* button = new QToolButton;
  setKind(*button, kind);
  button->setText(text);
  button->setIconSize({16, 16});
  button->setFocusPolicy(Qt::TabFocus);
  if (glyph) button->setIcon(icon(*glyph, role));
  if (!isBare) button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  if (kind == ButtonKind::Link || kind == ButtonKind::Heading) emphasise(*button);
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

QMenu& attachMenu(QAbstractButton& button, QMenu* menu) {
  if (menu == nullptr) menu = new QMenu(&button);
  setTrait(button, Trait::OpensMenu);
  QObject::connect(&button, &QAbstractButton::clicked, menu, [&button, menu] {
    emit menu->aboutToShow();
    const QPoint below = button.mapToGlobal(button.rect().bottomLeft());
    const int height = menu->sizeHint().height();
    const bool fits = below.y() + height <= button.screen()->availableGeometry().bottom();
    menu->popup(fits ? below : below - QPoint(0, button.height() + height));
  });
  return *menu;
}

QFrame* makePopup(QWidget& button) {
  auto* popup = new QFrame(&button, Qt::Popup);
  popup->setAttribute(Qt::WA_DeleteOnClose);
  popup->setAttribute(Qt::WA_NoMouseReplay);
  setGround(*popup, Ground::Popup);
  return popup;
}

void dropDown(QWidget& popup, const QWidget& button) {
  if (!popup.testAttribute(Qt::WA_Resized)) popup.adjustSize();
  const QPoint below = button.mapToGlobal(button.rect().bottomLeft());
  const QPoint last =
      button.screen()->availableGeometry().bottomRight() - popup.rect().bottomRight();
  popup.move(std::min(below.x(), last.x()), std::min(below.y(), last.y()));
  popup.show();
}

QFrame* makeCard(QWidget* content) {
  auto* card = new QFrame;
  setGround(*card, Ground::Card);
  columnIn(card)->addWidget(content);
  card->layout()->setContentsMargins(11, 7, 11, 8);
  return card;
}

QFrame* makeSegments(std::initializer_list<QWidget*> buttons) {
  auto* frame = new QFrame;
  setGround(*frame, Ground::Well);
  frame->setLayout(rowOf(buttons));
  frame->layout()->setContentsMargins(1, 1, 1, 1);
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

void markInvalid(QLineEdit& field, bool invalid) {
  setTrait(field, Trait::Invalid, invalid);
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
    : heading_(makeToolButton(ButtonKind::Heading, {}, title, "Show or fold away: " + title)),
      headingRow_(rowOf({heading_, nullptr})) {
  if (!minor) setObjectName("section-" + title);
  heading_->setCheckable(true);
  heading_->setIconSize({11, 11});
  // The chevron follows the text.
  heading_->setLayoutDirection(Qt::RightToLeft);
  headingRow_->setSpacing(2);
  QVBoxLayout* layout = columnIn(this, 0, 2);
  layout->addLayout(headingRow_);
  layout->addWidget(content);
  const auto fold = [this, content](bool shown) {
    heading_->setIcon(icon(shown ? Glyph::Open : Glyph::Closed, QPalette::PlaceholderText));
    content->setVisible(shown);
  };
  heading_->setChecked(open);
  fold(open);
  connect(heading_, &QToolButton::toggled, this, fold);
}

}  // namespace sarah::ui
