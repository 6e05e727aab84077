#include "ui/lessons/recap_page.h"

#include <QLayout>

#include "ui/controls/widgets.h"
#include "ui/lessons/prediction_box.h"
#include "ui/qt_text.h"

namespace sarah::ui {

RecapPage::RecapPage(Laboratory& lab, const Lesson& lesson, const StepRecord& record,
                     bool presenting)
    : LessonPage(lab, lesson, presenting) {
  addText("lesson-recap", lesson.recap, presenting ? 0.9 : 1);
  if (lesson.closing)
    addClosingQuestion(*lesson.closing, {record.store, record.lesson, kClosingKey});
  if (!presenting) {
    if (!lesson.source.empty()) add(plainLabel("Source: " + qt(lesson.source), Tone::Muted));
    addStanding(lesson, record.store->coursework().workOn(record.lesson));
  }
  const auto here = std::ranges::find(lessonIds(), record.lesson);
  if (here == lessonIds().end() || here + 1 == lessonIds().end()) return;
  const std::string& next = *(here + 1);
  QPushButton* button = makeButton("next-lesson", "Next lesson: " + qt(courseLesson(next).title),
                                   qt(courseLesson(next).summary),
                                   [this, next] { emit context().lessonWanted(next); });
  button->setFont(context().font(presenting ? 0.8 : 1));
  add(button);
}

void RecapPage::addClosingQuestion(const Prediction& asked, const StepRecord& record) {
  const auto makeBox = [this, asked](std::optional<std::size_t> choice) {
    auto* box = new PredictionBox(
        context(), asked, {"A new case: click a choice, or press its letter", {}, "✓ Right"},
        !choice, choice);
    box->setObjectName("closing");
    if (choice) box->addText("explanation", asked.explanation);
    return box;
  };
  PredictionBox* open = addBox(makeBox(record.work().choice));
  connect(open, &PredictionBox::chosen, this, [this, open, makeBox, record](std::size_t choice) {
    record.change([&](StepWork& work) { work.choice = choice; });
    PredictionBox* answered = makeBox(choice);
    connect(answered, &TintedBox::revealed, this, &LessonPage::bringIntoView);
    delete widget()->layout()->replaceWidget(open, answered);
    open->hide();
    open->deleteLater();
    if (standing_ != nullptr) standing_->show();
    bringIntoView(answered);
  });
}

void RecapPage::addStanding(const Lesson& lesson, const LessonWork& work) {
  const bool done = doneStepCount(lesson, work) == lesson.steps.size();
  auto* box =
      addBox(new TintedBox(context(), done ? "✓ You have finished this lesson" : "Still open",
                           done ? TintedBox::Tint::Success : TintedBox::Tint::Neutral));
  box->setObjectName("standing");
  standing_ = box;
  const auto* closing = findChild<PredictionBox*>();
  if (done && closing != nullptr && closing->offers(0)) box->hide();
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
    if (isStepDone(lesson, k, work)) continue;
    const QString title = qt(lesson.steps[k].title).left(40).replace('&', "&&");
    box->column().addLayout(
        rowOf({makeButton(QString("open-step-%1").arg(k), QString("%1. ").arg(k + 1) + title,
                          "Go back to this step", [this, k] { emit stepWanted(k); }),
               nullptr}));
  }
}

}  // namespace sarah::ui
