#include "ui/lessons/prediction_box.h"

#include <QPainter>

#include "core/math/prose.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// A button whose face is typeset text.
class ChoiceButton : public QAbstractButton {
 public:
  /// Its outline has the colour `accent`, if that is valid.
  ChoiceButton(ProseContext& context, const QString& mark, const std::string& text, QColor accent,
               bool isOpen)
      : theme_(context.lab().theme()), accent_(accent), isOpen_(isOpen) {
    QLabel* label = plainLabel(mark);
    QFont font = context.font();
    font.setWeight(QFont::DemiBold);
    label->setFont(font);
    label->setFixedWidth(QFontMetrics(font).horizontalAdvance("M") + 2);
    setTextColour(*label, accent.isValid() ? accent : theme_.mutedText);
    auto* face = new LessonText(context, text);
    face->dropHighlights();
    face->setAttribute(Qt::WA_TransparentForMouseEvents);
    QHBoxLayout* row = rowOf({label, face});
    row->setContentsMargins(8, 5, 8, 5);
    row->setStretch(1, 1);
    setLayout(row);
    setAccessibleName(mark + " " + qt(spelledOut(text)));
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::TabFocus);
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    // Once the page has scrolled to the reply, the mouse rests on some other choice.
    const bool lit = (isOpen_ && underMouse()) || hasFocus();
    const QColor resting = accent_.isValid() ? accent_ : blend(theme_.grid, theme_.frame, 0.4);
    painter.setPen(QPen(lit ? theme_.link() : resting, lit || accent_.isValid() ? 1.6 : 1));
    painter.setBrush(theme_.background);
    painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 5, 5);
  }

 private:
  Theme theme_;
  QColor accent_;
  bool isOpen_;
};

}  // namespace

PredictionBox::PredictionBox(ProseContext& context, Prediction prediction, const Headings& headings,
                             bool open, std::optional<std::size_t> choice)
    : TintedBox(context, open ? headings.open : headings.skipped, Tint::Task),
      prediction_(std::move(prediction)),
      open_(open) {
  setObjectName("prediction");
  addText("task", prediction_.question);
  for (std::size_t k = 0; k < prediction_.choices.size(); ++k) addChoice(k, choice == k);
  if (open) return;
  const bool made = choice && *choice < prediction_.choices.size();
  const bool right = made && prediction_.choices[*choice].right;
  if (made && !context.hasSolutions())
    setHeading("Your choice is saved. Your teacher will mark it.", Tint::Neutral);
  else if (made)
    setHeading(right ? headings.right : "Not this time", right ? Tint::Success : Tint::Task);
}

void PredictionBox::addChoice(std::size_t index, bool own) {
  const PredictionChoice& choice = prediction_.choices[index];
  const Theme& theme = context().lab().theme();
  QString mark(QChar('a' + static_cast<int>(index)));
  QColor accent;
  if (!open_ && own && !context().hasSolutions()) {
    accent = theme.link();
  } else if (!open_ && (choice.right || own)) {
    mark = choice.right ? "✓" : "✗";
    accent = choice.right ? theme.success() : theme.warning;
  }
  auto* button = new ChoiceButton(context(), mark, choice.text, accent, open_);
  button->setObjectName(QString("choice-%1").arg(index));
  column().addWidget(button);
  if (open_) {
    connect(button, &QAbstractButton::clicked, this, [this, index] { emit chosen(index); });
    return;
  }
  if (!context().hasSolutions()) {
    button->setAttribute(Qt::WA_TransparentForMouseEvents);
    button->setFocusPolicy(Qt::NoFocus);
    return;
  }
  LessonText* reply =
      addText(QString("reply-%1").arg(index), own || choice.right ? choice.reply : "");
  button->setToolTip("Show or hide the reply to this choice");
  connect(button, &QAbstractButton::clicked, this, [this, reply, text = choice.reply] {
    reply->setProse(reply->isHidden() ? text : "");
    if (!reply->isHidden()) emit revealed(reply);
  });
}

}  // namespace sarah::ui
