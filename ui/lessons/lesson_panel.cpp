#include "ui/lessons/lesson_panel.h"

#include <QApplication>
#include <QFileInfo>
#include <QScrollBar>

#include "ui/lessons/lesson_controls.h"
#include "ui/qt_text.h"

namespace sarah::ui {

LessonPanel::LessonPanel(Laboratory& lab, Classroom& classroom)
    : lab_(&lab),
      classroom_(&classroom),
      layout_(columnIn(this, 12, 7)),
      lessonTitle_(plainLabel({}, Tone::Muted)),
      stepTitle_(plainLabel()),
      progress_(plainLabel({}, Tone::Muted)) {
  setObjectName("lesson");
  text_->setObjectName("lesson-text");
  progress_->setAlignment(Qt::AlignCenter);
  progress_->setWordWrap(false);
  auto* reset = new QPushButton("Reset");
  auto* laboratory = new QPushButton("Full laboratory");
  const auto wire = [this](QPushButton* button, const QString& id, const QString& name,
                           const QString& help, const std::function<void()>& action) {
    button->setObjectName(id);
    describe(*button, name, help);
    connect(button, &QPushButton::clicked, this, action);
  };
  wire(reveal_, "reveal", "Answer", "Show or hide the answer (A)", [this] { toggleAnswer(); });
  wire(reset, "lesson-reset", "Reset", "Put this step's settings back",
       [this] { classroom_->reset(); });
  wire(laboratory, "lesson-laboratory", "Full laboratory",
       "Go on with this experiment and every control",
       [this] { classroom_->showLaboratory(true); });
  wire(paper_, "lesson-paper", "The paper's data",
       "Switch between the lesson's data and the paper's data and settings",
       [this] { classroom_->usePaperData(!classroom_->usesPaperData()); });
  wire(back_, "lesson-back", "Back", "The step before (Page Up)", [this] { classroom_->move(-1); });
  wire(next_, "lesson-next", "Next", "The next step (Page Down)", [this] { classroom_->move(1); });

  QVBoxLayout* extras = columnIn(extras_, 0, 4);
  extras->addWidget(paper_);
  extras->addLayout(rowOf({reset, laboratory}));
  for (QWidget* widget : std::initializer_list<QWidget*>{lessonTitle_, stepTitle_, text_, reveal_,
                                                         controls_, extras_})
    layout_->addWidget(widget);
  layout_->setStretchFactor(text_, 1);
  layout_->addLayout(rowOf({back_, progress_, next_}));
  connect(&classroom, &Classroom::changed, this, &LessonPanel::showStep);
  connect(&lab, &Laboratory::themeChanged, this, &LessonPanel::showStep);
  setPresenting(false);
}

void LessonPanel::setPresenting(bool presenting) {
  presenting_ = presenting;
  setFixedWidth(presenting ? 410 : 330);
  extras_->setHidden(presenting);
  showStep();
}

void LessonPanel::sizeType() {
  // Widget by widget: under a style sheet, children do not inherit a font.
  QFont font = QApplication::font();
  const double base = font.pointSizeF();
  const auto resize = [&](QWidget& widget, double normal, double presented,
                          QFont::Weight weight = QFont::Normal) {
    font.setPointSizeF(base * (presenting_ ? presented : normal));
    font.setWeight(weight);
    widget.setFont(font);
  };
  for (QWidget* widget : findChildren<QWidget*>()) resize(*widget, 1, 1.3);
  resize(*stepTitle_, 1.4, 1.85, QFont::DemiBold);
  resize(*text_, 1.13, 1.58);
}

void LessonPanel::showStep() {
  if (!classroom_->guiding()) return;
  const Lesson& lesson = *classroom_->lesson();
  const LessonStep& step = classroom_->step();
  lessonTitle_->setText(
      qt(lesson.title + (lesson.source.empty() || presenting_ ? "" : "\n" + lesson.source)));
  stepTitle_->setText(qt(step.title));
  progress_->setText(QString("%1 of %2").arg(classroom_->stepIndex() + 1).arg(lesson.steps.size()));
  back_->setEnabled(classroom_->stepIndex() > 0);
  next_->setEnabled(classroom_->stepIndex() + 1 < lesson.steps.size());
  paper_->setVisible(step.paper.has_value());
  if (step.paper) {
    const QString name =
        QFileInfo(qt(step.paper->problem.data.source)).fileName().left(24).replace('&', "&&");
    paper_->setText(classroom_->usesPaperData() ? "Back to the lesson's own data"
                                                : "Switch to " + name + ", as in the paper");
  }

  QWidget* fresh = makeLessonControls(*lab_, step.controls);
  delete layout_->replaceWidget(controls_, fresh);
  controls_->setParent(nullptr);
  std::exchange(controls_, fresh)->deleteLater();
  joinTabOrder(*controls_, *paper_);
  sizeType();
  revealed_ = false;
  showText();
}

void LessonPanel::toggleAnswer() {
  if (!classroom_->guiding()) return;
  revealed_ = !revealed_;
  showText();
}

void LessonPanel::showText() {
  const LessonStep& step = classroom_->step();
  const Theme& theme = lab_->theme();
  const auto tint = [&](int colour) {
    return blend(theme.background, theme.methodColour(colour), theme.isDark ? 0.2 : 0.12);
  };
  text_->clear();
  text_->appendMarkdown(qt(step.text));
  if (!step.question.empty()) text_->appendMarkdown("**Try it.** " + qt(step.question), tint(1));
  if (revealed_ && !step.answer.empty()) text_->appendMarkdown(qt(step.answer), tint(2));
  if (classroom_->usesPaperData())
    text_->appendMarkdown(
        "This now runs on the paper's data. The text and its numbers are for the lesson's own.",
        theme.warningBackground);
  reveal_->setVisible(!step.answer.empty());
  reveal_->setText(revealed_ ? "Hide the answer" : "Show the answer");
  // Asking for the size lays the text out, so that the scroll bar knows its range.
  const double height = text_->document()->size().height();
  text_->verticalScrollBar()->setValue(revealed_ ? qRound(height) : 0);
}

}  // namespace sarah::ui
