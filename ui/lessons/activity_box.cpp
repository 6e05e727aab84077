#include "ui/lessons/activity_box.h"

#include <QPainter>

#include "ui/controls/widgets.h"

namespace sarah::ui {
namespace {

QColor accentOf(TintedBox::Tint tint, const Theme& theme) {
  switch (tint) {
    case TintedBox::Tint::Task:
      return theme.link();
    case TintedBox::Tint::Success:
      return theme.success();
    case TintedBox::Tint::Warning:
      return theme.warning;
    default:
      return theme.mutedText;
  }
}

}  // namespace

TintedBox::TintedBox(ProseContext& context, const QString& heading, Tint tint)
    : context_(&context), column_(columnIn(this, 11, 6)), heading_(plainLabel()) {
  heading_->setObjectName("heading");
  QFont font = context.font(0.86);
  font.setWeight(QFont::DemiBold);
  heading_->setFont(font);
  column_->addWidget(heading_);
  setHeading(heading, tint);
}

LessonText* TintedBox::addText(const QString& id, const std::string& markdown) {
  auto* text = new LessonText(*context_, markdown);
  text->setObjectName(id);
  column_->addWidget(text);
  return text;
}

void TintedBox::setHeading(const QString& heading, Tint tint) {
  const Theme& theme = context_->lab().theme();
  const QColor fill = blend(theme.background, accentOf(tint, theme), theme.isDark ? 0.13 : 0.075);
  // Any heading after the first is a verdict.
  if (!heading_->text().isEmpty() && heading_->text() != heading) announce(*heading_, heading);
  setNote(*heading_, heading);
  if (std::exchange(fill_, fill) == fill) return;
  setTextColour(*heading_, accentOf(tint, theme));
  update();
}

void TintedBox::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(fill_);
  painter.drawRoundedRect(rect(), 9, 9);
}

TaskBox::TaskBox(ProseContext& context, const QString& kind, const std::string& task,
                 StepRecord record)
    : TintedBox(context, kind, Tint::Task), kind_(kind), record_(std::move(record)) {
  setObjectName(kind.toLower());
  addText("task", task);
  // What comes next is another step's experiment, or no lesson's at all.
  connect(&context.lab().document(), &Document::aboutToBeReplaced, this,
          [this] { this->context().lab().disconnect(this); });
}

QHBoxLayout* TaskBox::addHelp(Help help) {
  help_ = std::move(help);
  hints_ = addText("hints", "");
  explanation_ = addText("explanation", "");
  hintButton_ = makeButton("hint", "Hint", "Show the next hint", [this] {
    record_.change([this](StepWork& work) { ++(work.*help_.attempt).hints; });
    showHelp();
    emit revealed(this);
  });
  solutionButton_ = makeButton("solution", "Show a solution", "Give up, and see one", [this] {
    record_.change([this](StepWork& work) {
      Attempt& attempt = work.*help_.attempt;
      attempt.sawSolution = attempt.sawSolution || !attempt.solved;
    });
    showSolution();
  });
  QHBoxLayout* buttons = rowOf({hintButton_, solutionButton_, nullptr});
  column().addLayout(buttons);
  showHelp();
  return buttons;
}

void TaskBox::showMiss() {
  hasMissed_ = true;
  showHelp();
}

void TaskBox::showSolved(bool solved) {
  if (std::exchange(hasMissed_, false)) showHelp();
  if (std::exchange(solvedNow_, solved) == solved) return;
  if (solved) record_.change([this](StepWork& work) { (work.*help_.attempt).solved = true; });
  // The explanation stays once it is there, so that the box holds still under a slider.
  const bool first = solved && explanation_->isHidden();
  if (solved) explanation_->setProse(help_.explanation);
  showHelp();
  if (first) emit revealed(this);
}

void TaskBox::showHelp() {
  const Attempt attempt = record_.work().*help_.attempt;
  const Index shown = std::min(attempt.hints, std::ssize(help_.hints));
  std::string hints;
  for (Index k = 0; k < shown && explanation_->isHidden(); ++k)
    hints += fmt::format("*Hint {}.* {}\n\n", k + 1, help_.hints[k]);
  hints_->setProse(hints);
  const bool more = shown < std::ssize(help_.hints);
  hintButton_->setText(QString("Hint %1 of %2").arg(shown + 1).arg(help_.hints.size()));
  hintButton_->setVisible(more && !attempt.solved);
  solutionButton_->setVisible(context().hasSolutions() && (!more || attempt.solved));
  const QString missed = hasMissed_ ? ": not this time" : "";
  const QString before = attempt.solved ? " (you have solved it before)" : missed;
  setHeading(solvedNow_ ? "✓ " + kind_ + " solved" : kind_ + before,
             solvedNow_ ? Tint::Success : Tint::Task);
}

}  // namespace sarah::ui
