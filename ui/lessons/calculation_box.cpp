#include "ui/lessons/calculation_box.h"

#include "core/math/prose.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr const char* kNumberIsSaved = "Your number is saved. Your teacher will mark it.";

}  // namespace

CalculationBox::CalculationBox(ProseContext& context, const Calculation& calculation,
                               StepRecord record)
    : TaskBox(context, "Calculation", calculation.task, std::move(record)),
      calculation_(calculation),
      field_(new QLineEdit(qt(this->record().work().number))) {
  field_->setObjectName("number");
  field_->setAccessibleName("Your number");
  field_->setPlaceholderText("Your number");
  field_->setMaxLength(24);
  field_->setFont(context.font());
  QPushButton* check = makeButton("check-number", context.hasSolutions() ? "Check" : "Save",
                                  "Give this number as your answer (Enter)", [this] { submit(); });
  connect(field_, &QLineEdit::returnPressed, this, &CalculationBox::submit);
  column().addLayout(rowOf({field_, check}));
  reply_ = addText("number-reply", "");
  addHelp({calculation_.hints, calculation_.explanation, &StepWork::calculation});
  // A verdict belongs to the number that was checked.
  connect(field_, &QLineEdit::textEdited, this, [this] {
    keepNumber(false);
    reply_->setProse("");
    showSolved(false);
  });
  if (!context.hasSolutions() && !field_->text().isEmpty())
    reply_->setProse(readsAsNumber(field_->text().toStdString()) ? kNumberIsSaved : kNoNumberReply);
  showSolved(judgeCalculation(calculation_, field_->text().toStdString()).kind ==
             CalculationVerdict::Kind::Right);
}

void CalculationBox::keepNumber(bool isRight) {
  record().change([&](StepWork& work) {
    if (isRight || !work.calculation.solved) work.number = field_->text().toStdString();
  });
}

void CalculationBox::submit() {
  const std::string typed = field_->text().toStdString();
  const CalculationVerdict verdict = judgeCalculation(calculation_, typed);
  const bool right = verdict.kind == CalculationVerdict::Kind::Right;
  keepNumber(right);
  const bool isUnjudged =
      !context().hasSolutions() && verdict.kind != CalculationVerdict::Kind::NoNumber;
  const std::string reply = isUnjudged ? kNumberIsSaved : verdict.reply;
  reply_->setProse(reply);
  showSolved(right);
  if (!right && !isUnjudged && readsAsNumber(typed)) showMiss();
  if (right) {
    // The lesson's letter keys work again.
    field_->clearFocus();
    return;
  }
  announce(*reply_, qt(spelledOut(reply)));
  emit revealed(this);
}

void CalculationBox::showSolution() {
  if (!calculation_.answer) return;
  field_->setText(qt(fmt::format("{}", *calculation_.answer)));
  submit();
}

}  // namespace sarah::ui
