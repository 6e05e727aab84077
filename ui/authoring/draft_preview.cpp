#include "ui/authoring/draft_preview.h"

#include <QApplication>
#include <QScrollBar>

#include "core/course/lesson_prose.h"
#include "ui/lessons/lesson_controls.h"
#include "ui/lessons/prediction_box.h"
#include "ui/lessons/step_page.h"
#include "ui/qt_text.h"

namespace sarah::ui {

DraftPreview::DraftPreview(Laboratory& lab, const LessonDraft& draft)
    : lab_(&lab), draft_(&draft), title_(plainLabel()), faults_(plainLabel({}, Tone::Warning)) {
  setObjectName("preview");
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  faults_->setObjectName("preview-faults");
  emphasise(*title_, 1.35);
  QVBoxLayout* column = columnIn(this, 10);
  column->addWidget(title_);
  column->addWidget(faults_);
  pause_.setSingleShot(true);
  pause_.setInterval(120);
  connect(&pause_, &QTimer::timeout, this, &DraftPreview::rebuild);
  const auto soon = [this] { pause_.start(); };
  connect(&draft, &LessonDraft::changed, this, soon);
  connect(&lab, &Laboratory::themeChanged, this, soon);
  connect(&lab.document(), &Document::replaced, this, soon);
}

void DraftPreview::setShowsRecap(bool recap) {
  recap_ = recap;
  pause_.start();
}

void DraftPreview::showEvent(QShowEvent* /*event*/) {
  rebuild();
}

void DraftPreview::rebuild() {
  if (draft_->isEmpty() || !isVisible()) return;
  // One of its own sliders may be in the hand.
  if (QApplication::mouseButtons() != Qt::NoButton && body_ != nullptr) return pause_.start();
  const Lesson& lesson = draft_->lesson();
  const LessonStep& step = draft_->step();
  const bool sameStep = std::exchange(step_, draft_->stepIndex()) == draft_->stepIndex();
  const int scrolled = body_ != nullptr && sameStep
                           ? body_->findChild<LessonPage*>()->verticalScrollBar()->value()
                           : 0;
  const QWidget* focused = QApplication::focusWidget();
  const Index focus = body_ != nullptr ? body_->findChildren<QWidget*>().indexOf(focused) : -1;
  delete body_;
  // Every hint is shown, as the teacher wants to read them all.
  unkept_.reset();
  const StepRecord record{&unkept_, "draft", "step"};
  record.change([](StepWork& work) {
    work = {.challenge = {.hints = limits::kHints}, .exercise = {.hints = limits::kHints}};
  });
  LessonPage* page = nullptr;
  if (recap_) {
    page = new LessonPage(*lab_, lesson, false);
    page->addBox(new TintedBox(page->context(), "In this lesson", TintedBox::Tint::Neutral))
        ->addText("lesson-goal", lesson.goal);
    page->addText("lesson-recap", lesson.recap);
    if (lesson.closing)
      page->addBox(new PredictionBox(page->context(), *lesson.closing, {{}, "A new case"}, false,
                                     std::nullopt));
    for (const GlossaryEntry& entry : lesson.glossary) page->addText("term", definitionText(entry));
  } else {
    page = new StepPage(*lab_, lesson, step_, record, {.previewing = true});
  }
  page->keepScrolledTo(scrolled);
  body_ = new QWidget;
  QVBoxLayout* column = columnIn(body_);
  column->addWidget(page, 1);
  if (!recap_) column->addWidget(makeLessonControls(*lab_, step, SliderPlace::UnderItsName));
  qobject_cast<QVBoxLayout*>(layout())->addWidget(body_, 1);
  body_->show();
  if (QWidget* again = body_->findChildren<QWidget*>().value(focus)) again->setFocus();
  title_->setText(qt(recap_ ? lesson.title : step.title));
  setNote(*faults_,
          qt(recap_ ? faultsAroundSteps(lesson) : faultsOf(lesson, step)).mid(0, 3).join('\n'));
}

}  // namespace sarah::ui
