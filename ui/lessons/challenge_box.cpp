#include "ui/lessons/challenge_box.h"

#include "core/course/verdicts.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/text/value_text.h"

namespace sarah::ui {

ChallengeBox::ChallengeBox(ProseContext& context, const LessonStep& step, StepRecord record)
    : TaskBox(context, "Challenge", step.challenge.value().task, std::move(record)),
      step_(step),
      objection_(plainLabel({}, Tone::Warning)) {
  const Challenge& challenge = *step_.challenge;
  for (const Goal& goal : challenge.goals) {
    const GoalRow row{plainLabel(), plainLabel()};
    for (QLabel* label : {row.mark, row.value}) {
      label->setFont(context.font());
      label->setWordWrap(false);
    }
    row.mark->setObjectName(QString("goal-%1").arg(rows_.size()));
    row.mark->setFixedWidth(row.mark->fontMetrics().horizontalAdvance("M") + 2);
    row.value->setObjectName(QString("goal-value-%1").arg(rows_.size()));
    row.value->setMinimumWidth(row.value->fontMetrics().horizontalAdvance("8.8×10⁻¹⁸"));
    row.value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    row.value->setToolTip("Its value in the present run");
    QHBoxLayout* line = rowOf({row.mark, new LessonText(context, goal.text), row.value});
    line->setStretch(1, 1);
    column().addLayout(line);
    rows_.push_back(row);
  }
  objection_->setObjectName("objection");
  column().addWidget(objection_);
  addHelp({challenge.hints, challenge.explanation, &StepWork::challenge});
  connect(&context.lab(), &Laboratory::frameDue, this, &ChallengeBox::judge);
  judge();
}

void ChallengeBox::judge() {
  const ChallengeVerdict verdict = judgeChallenge(step_, context().lab().results());
  bool known = true;
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const GoalReading& reading = verdict.goals[k];
    known = known && reading.value;
    rows_[k].value->setText(readingText(step_.challenge->goals[k], reading));
    const QString mark = reading.met ? "✓" : "○";
    if (rows_[k].mark->text() == mark) continue;
    rows_[k].mark->setText(mark);
    setTone(*rows_[k].mark, reading.met ? Tone::Success : Tone::Muted);
  }
  setNote(*objection_, qt(verdict.objection));
  // Settings that solve it are never replaced by a later try that does not.
  if (known && verdict.objection.empty() && !verdict.settings.empty()) {
    record().change([&](StepWork& work) {
      if (verdict.solved || !work.challenge.solved) work.settings = verdict.settings;
    });
  }
  showSolved(verdict.solved);
}

void ChallengeBox::showSolution() {
  try {
    context().lab().document().edit("Show a solution", [this](Experiment& experiment) {
      experiment = withSettings(step_.experiment, step_.challenge->solution);
    });
  } catch (const InputError& error) {
    // Only a draft can have a solution that does not fit.
    setNote(*objection_, error.what());
  }
}

}  // namespace sarah::ui
