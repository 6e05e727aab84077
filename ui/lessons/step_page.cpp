#include "ui/lessons/step_page.h"

#include <QScrollBar>
#include <QTimer>

#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/lessons/calculation_box.h"
#include "ui/lessons/challenge_box.h"
#include "ui/lessons/exercise_box.h"
#include "ui/lessons/prediction_box.h"
#include "ui/lessons/sketch_box.h"
#include "ui/text/markdown.h"

namespace sarah::ui {
namespace {

using Tint = TintedBox::Tint;

const PredictionBox::Headings kPredictionHeadings{"Predict: click a choice, or press its letter",
                                                  "Predict", "✓ You predicted it"};

/// Whether the key sentence stands in for the step's prose.
bool isBrief(const LessonStep& step, StepShowing showing) {
  return showing.presenting && !step.key.empty();
}

}  // namespace

StepPage::StepPage(Laboratory& lab, const Lesson& lesson, std::size_t index,
                   const StepRecord& record, StepShowing showing)
    : LessonPage(lab, lesson, showing.presenting) {
  const LessonStep& step = lesson.steps[index];
  const bool brief = isBrief(step, showing);
  if (showing.onPaperData) {
    addBox(new TintedBox(context(), "", Tint::Warning))
        ->addText("paper-note",
                  "This now runs on the paper's data. The text was written for the lesson's own.");
  }
  if (index == 0 && !brief) addGoal(lesson);
  if (!brief) {
    text_ = addText("lesson-text", step.text);
  } else if (!showing.awaitsPrediction) {
    addText("lesson-key", step.key, 1.08);
  }
  if (brief && !step.formula.empty()) addText("lesson-formula", "$$" + step.formula + "$$");
  const bool whyFollows = step.prediction && !step.prediction->explanation.empty();
  if (!brief && !whyFollows) addWhy(step.why);
  formula_ = step.formula;
  reminder_ = addText("lesson-reminder", "");
  if (step.prediction && !showing.onPaperData) addPrediction(step, record, showing);
  if (step.sketch && !showing.onPaperData) {
    auto* box = addBox(new SketchBox(context(), step, showing.awaitsPrediction));
    connect(box, &SketchBox::finished, this, &StepPage::sketched);
    prediction_ = box;
  }
  if (showing.awaitsPrediction) {
    urgeScrolling();
    return;
  }
  if (step.prediction && !brief) addText("lesson-outcome", step.prediction->explanation);
  if (!brief && whyFollows) addWhy(step.why);
  if (!step.question.empty() || !step.answer.empty()) addQuestion(step);
  if (showing.onPaperData) return;
  if (step.calculation) addBox(new CalculationBox(context(), *step.calculation, record));
  if (step.challenge) addBox(new ChallengeBox(context(), step, record));
  if (step.exercise) addBox(new ExerciseBox(context(), step, record));
  if (showing.previewing) addHiddenTexts(step);
}

void StepPage::addGoal(const Lesson& lesson) {
  std::vector<std::string> links;
  links.reserve(lesson.assumes.size());
  for (const std::string& id : lesson.assumes)
    links.push_back(fmt::format("[{}]({}:{})", courseLesson(id).title, kLessonScheme, id));
  if (lesson.goal.empty() && links.empty()) return;
  addBox(new TintedBox(context(), "In this lesson", Tint::Neutral))
      ->addText("lesson-goal",
                lesson.goal + (links.empty() ? "" : "\n\nIt builds on: " + joined(links, " · ")));
}

void StepPage::addWhy(const std::string& why) {
  if (why.empty()) return;
  auto* box = new TintedBox(context(), "", Tint::Neutral);
  box->addText("lesson-why", why);
  auto* section = new Section("Why?", box, false);
  auto* heading = section->findChild<QToolButton*>();
  heading->setFont(context().font());
  connect(heading, &QToolButton::toggled, this, [this, section](bool open) {
    if (open) bringIntoView(section);
  });
  add(section);
}

void StepPage::addPrediction(const LessonStep& step, const StepRecord& record,
                             StepShowing showing) {
  Prediction prediction = step.prediction.value();
  if (isBrief(step, showing)) {
    for (PredictionChoice& choice : prediction.choices) choice.reply.clear();
  }
  PredictionBox::Headings headings = kPredictionHeadings;
  if (!context().hasSolutions())
    headings.open = "Predict: your first choice is the one that is marked";
  auto* box = addBox(new PredictionBox(context(), std::move(prediction), headings,
                                       showing.awaitsPrediction, record.work().choice));
  connect(box, &PredictionBox::chosen, this, &StepPage::predicted);
  prediction_ = box;
}

void StepPage::addQuestion(const LessonStep& step) {
  auto* box = addBox(new TintedBox(context(), "Try it", Tint::Task));
  box->addText("lesson-question", step.question);
  if (step.answer.empty()) return;
  LessonText* answer = box->addText("lesson-answer", "");
  reveal_ =
      makeButton("reveal", "Show the answer", "Show or hide the answer (A)",
                 [this, box, answer, text = step.answer] {
                   answer->setProse(answer->isHidden() ? text : "");
                   reveal_->setText(answer->isHidden() ? "Show the answer" : "Hide the answer");
                   bringIntoView(box);
                 });
  box->column().addLayout(rowOf({reveal_, nullptr}));
}

void StepPage::addHiddenTexts(const LessonStep& step) {
  const auto lay = [this](const QString& heading, const std::string& text) {
    if (!text.empty()) addBox(new TintedBox(context(), heading, Tint::Neutral))->addText("", text);
  };
  lay("Under \"Why?\"", step.why);
  if (step.prediction) {
    for (const PredictionChoice& choice : step.prediction->choices)
      lay("The reply to a wrong choice", choice.right ? "" : choice.reply);
  }
  lay("The answer", step.answer);
  if (step.calculation) {
    for (const UsualMistake& mistake : step.calculation->mistakes)
      lay(QString("The reply to %1").arg(mistake.value.value_or(0)), mistake.reply);
    lay("Once the number is right", step.calculation->explanation);
  }
  if (step.challenge) lay("Once the challenge is solved", step.challenge->explanation);
  if (step.exercise) lay("Once the exercise is solved", step.exercise->explanation);
  lay("When presenting", step.key + (step.formula.empty() ? "" : "$$" + step.formula + "$$"));
}

void StepPage::toggleAnswer() {
  if (reveal_ != nullptr) reveal_->click();
}

void StepPage::showPrediction() {
  if (prediction_ == nullptr) return;
  bringToTop(prediction_);
  // Queued after that, so that it sees where the page has come to.
  QTimer::singleShot(0, this, [this] {
    const std::optional<int> formula = text_ != nullptr ? text_->topOfFormula() : std::nullopt;
    if (!formula || formula_.empty() || text_->y() + *formula >= verticalScrollBar()->value())
      return;
    reminder_->setProse("The step's formula, again: $$" + formula_ + "$$");
    bringToTop(reminder_);
  });
}

}  // namespace sarah::ui
