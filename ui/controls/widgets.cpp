#include "ui/controls/widgets.h"

#include <QEvent>
#include <QStyle>

#include <QCoreApplication>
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

QPushButton* makeButton(const QString& id, const QString& text, const QString& help,
                        const std::function<void()>& action) {
  auto* button = new QPushButton(text);
  button->setObjectName(id);
  button->setAutoDefault(false);
  describe(*button, text, help);
  QObject::connect(button, &QPushButton::clicked, button, action);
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
  if (field.property("invalid").toBool() == invalid) return;
  field.setProperty("invalid", invalid);
  field.style()->unpolish(&field);
  field.style()->polish(&field);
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
  while (last != &next && (!takesTab(last) || added.isAncestorOf(last)))
    last = last->previousInFocusChain();
  for (QWidget* child : added.findChildren<QWidget*>()) {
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
    : heading_(new QToolButton) {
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
  layout->addWidget(heading_);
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
