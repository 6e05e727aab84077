#include "ui/lessons/lesson_panel.h"

#include <QApplication>
#include <QFileInfo>

#include "ui/lessons/lesson_controls.h"
#include "ui/lessons/recap_page.h"
#include "ui/lessons/step_page.h"
#include "ui/qt_text.h"

namespace sarah::ui {
QString numberedTitle(Classroom& classroom) {
  const auto listed = std::ranges::find(lessonIds(), classroom.record().lesson);
  return (listed == lessonIds().end() ? ""
                                      : QString("%1. ").arg(listed - lessonIds().begin() + 1)) +
         qt(classroom.lesson()->title);
}

LessonPanel::LessonPanel(Laboratory& lab, Classroom& classroom)
    : lab_(&lab),
      classroom_(&classroom),
      layout_(columnIn(this, 12, 6)),
      lessonTitle_(plainLabel({}, Tone::Muted)),
      stepTitle_(plainLabel()),
      paper_(makeButton("lesson-paper", "The paper's data",
                        "Switch between the lesson's data and the paper's data and settings",
                        [this] { classroom_->usePaperData(!classroom_->usesPaperData()); })),
      tools_(makeTools()),
      back_(makeButton("lesson-back", "Back", "The step before (Page Up)",
                       [this] { classroom_->move(-1); })),
      next_(makeButton("lesson-next", "Next", "The next step (Page Down)", [this] { goOn(); })) {
  setObjectName("lesson");
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  layout_->setContentsMargins(22, 12, 10, 8);
  progress_->setObjectName("lesson-progress");
  paper_->setParent(controls_);
  for (QWidget* widget :
       std::initializer_list<QWidget*>{lessonTitle_, stepTitle_, page_, controls_})
    layout_->addWidget(widget);
  QHBoxLayout* foot = rowOf({back_, progress_, tools_, next_});
  foot->setStretchFactor(progress_, 1);
  foot->setContentsMargins(0, 2, 6, 0);
  layout_->addLayout(foot);
  connect(&classroom, &Classroom::changed, this, &LessonPanel::showStep);
  connect(&lab, &Laboratory::themeChanged, this, &LessonPanel::followTheme);
  followTheme();
}

QWidget* LessonPanel::makeTools() {
  auto* tools = new QWidget;
  QHBoxLayout* row = rowOf({});
  row->setSpacing(0);
  tools->setLayout(row);
  const auto add = [&](const QString& id, const QString& text, const QString& help,
                       const std::function<void()>& action) {
    QToolButton* button = makeToolButton(ButtonKind::Tab, {}, text, help);
    button->setObjectName(id);
    connect(button, &QToolButton::clicked, this, action);
    row->addWidget(button);
  };
  add("lesson-reset", "Reset",
      "Put this step's settings back (" +
          QKeySequence("Ctrl+R").toString(QKeySequence::NativeText) + ")",
      [this] { classroom_->reset(); });
  add("lesson-glossary", "Glossary", "Look up a term or a symbol (G)",
      [this] { emit glossaryWanted(); });
  return tools;
}

void LessonPanel::followTheme() {
  presenting_ = lab_->theme().isPresented();
  tools_->setHidden(presenting_);
  setFixedWidth(qRound(kWidth * std::max(lab_->theme().screenZoom, 1.0)));
  showStep();
}

LessonPage* LessonPanel::makePage() {
  const Lesson& lesson = *classroom_->lesson();
  if (classroom_->atRecap()) {
    auto* recap = new RecapPage(*lab_, lesson, classroom_->record(), presenting_);
    connect(recap, &RecapPage::stepWanted, classroom_, [this](std::size_t step) {
      classroom_->move(static_cast<int>(step) - static_cast<int>(classroom_->stepIndex()) - 1);
    });
    return recap;
  }
  auto* page =
      new StepPage(*lab_, lesson, classroom_->stepIndex(), classroom_->record(),
                   {presenting_, classroom_->awaitsPrediction(), classroom_->usesPaperData()});
  connect(page, &StepPage::predicted, classroom_, &Classroom::predict);
  connect(page, &StepPage::sketched, classroom_, &Classroom::handInSketch);
  if (awaited_ == &classroom_->step() && !classroom_->awaitsPrediction() && !presenting_)
    page->showPrediction();
  return page;
}

void LessonPanel::replace(QWidget*& old, QWidget* fresh) {
  delete layout_->replaceWidget(old, fresh);
  // One of its own buttons may have led here, so it must outlive this call. But it must be deaf.
  for (const QObject* part : old->findChildren<QObject*>()) lab_->disconnect(part);
  old->setParent(nullptr);
  std::exchange(old, fresh)->deleteLater();
  fresh->show();
}

void LessonPanel::showStep() {
  if (!classroom_->guiding()) return;
  const LessonStep& step = classroom_->step();
  LessonPage* page = makePage();
  connect(&page->context(), &ProseContext::lessonWanted, classroom_,
          [this](const std::string& id) { classroom_->open(builtInLesson(id)); });
  awaited_ = classroom_->awaitsPrediction() ? &step : nullptr;
  const bool hasControls =
      !classroom_->awaitsPrediction() && !classroom_->atRecap() && !presenting_;
  auto* controls = new QWidget;
  QVBoxLayout* column = columnIn(controls, 0, 4);
  column->setContentsMargins(0, 0, 6, 0);
  column->addWidget(makeLessonControls(*lab_, hasControls ? step : LessonStep()));
  column->addWidget(paper_);
  paper_->setVisible(step.paper && hasControls);
  replace(page_, page);
  replace(controls_, controls);
  layout_->setStretchFactor(page_, 1);
  joinTabOrder(*page_, *back_);
  joinTabOrder(*controls_, *back_);
  showHeadings();
}

void LessonPanel::showHeadings() {
  const Lesson& lesson = *classroom_->lesson();
  const LessonStep& step = classroom_->step();
  // A closing page names the source, if there is one. The header has the title, unless it is
  // hidden.
  setNote(*lessonTitle_,
          presenting_ ? numberedTitle(*classroom_) : qt(lesson.recap.empty() ? lesson.source : ""));
  stepTitle_->setText(classroom_->atRecap() ? "Summary" : qt(step.title));
  const std::size_t page = classroom_->stepIndex() + (classroom_->atRecap() ? 1 : 0);
  progress_->setPlace(
      page, lesson.steps.size() + (lesson.recap.empty() ? 0 : 1),
      classroom_->atRecap() ? "End" : QString("%1 of %2").arg(page + 1).arg(lesson.steps.size()));
  back_->setEnabled(classroom_->canMove(-1));
  next_->setText(endsWithHandingIn() ? "Hand in…" : "Next");
  describe(*next_, next_->text(),
           endsWithHandingIn() ? "Save your answers as one file, for your teacher"
                               : "The next step (Page Down)");
  next_->setEnabled(classroom_->canMove(1) || endsWithHandingIn() ||
                    page_->findChild<QPushButton*>("next-lesson") != nullptr);
  next_->setDefault(!classroom_->awaitsPrediction());
  if (step.paper) {
    const QString name =
        QFileInfo(qt(step.paper->problem.data.source)).fileName().left(24).replace('&', "&&");
    paper_->setText(classroom_->usesPaperData() ? "Back to the lesson's own data"
                                                : "Switch to " + name + ", as in the paper");
  }
  const double zoom = presenting_ ? 1.2 * lab_->theme().screenZoom : 1;
  magnify(*this, zoom);
  emphasise(*stepTitle_, 1.6 * zoom);
}

bool LessonPanel::endsWithHandingIn() const {
  const auto hasTask = [](const LessonStep& step) {
    return step.prediction || step.challenge || step.exercise || step.calculation || step.sketch;
  };
  const Lesson& lesson = *classroom_->lesson();
  return (lesson.closing || std::ranges::any_of(lesson.steps, hasTask)) &&
         !classroom_->canMove(1) && !classroom_->awaitsPrediction() && !presenting_ &&
         !classroom_->isTryingDraft() &&
         std::ranges::count(lessonIds(), classroom_->record().lesson) == 0;
}

void LessonPanel::goOn() {
  if (endsWithHandingIn()) return emit handInWanted();
  if (auto* nextLesson = page_->findChild<QPushButton*>("next-lesson"))
    nextLesson->click();
  else
    classroom_->move(1);
}

void LessonPanel::toggleAnswer() {
  if (classroom_->awaitsPrediction()) {
    classroom_->predict(std::nullopt);
  } else if (auto* page = qobject_cast<StepPage*>(page_)) {
    page->toggleAnswer();
  }
}

void LessonPanel::scrollPage(int direction) {
  if (auto* page = qobject_cast<LessonPage*>(page_)) page->scrollPage(direction);
}

}  // namespace sarah::ui
