#include "ui/authoring/class_details.h"

#include <QPainter>
#include <ranges>

#include "core/course/live_values.h"
#include "core/course/value_names.h"
#include "core/support/plural.h"
#include "ui/authoring/class_table.h"
#include "ui/authoring/growing_text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/scripts/code_editor.h"

namespace sarah::ui {
namespace {

class VoteBar : public QWidget {
 public:
  VoteBar(Index votes, Index voters, bool isRight)
      : share_(static_cast<double>(votes) / static_cast<double>(std::max<Index>(voters, 1))),
        isRight_(isRight) {
    setAccessibleName(qt(counted(votes, "vote")) + (isRight ? " ✓" : ""));
    setObjectName("votes");
    setFixedHeight(fontMetrics().height());
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const Theme& theme = look().theme;
    const QColor colour = isRight_ ? theme.success() : theme.mutedText;
    QRectF bar(0, height() / 2.0 - 4, width() - fontMetrics().horizontalAdvance("888 votes ✓ "), 8);
    painter.setPen(colour);
    painter.drawText(QRectF(rect()).adjusted(bar.width() + 8, 0, 0, 0), Qt::AlignVCenter,
                     accessibleName());
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.grid);
    painter.drawRoundedRect(bar, 4, 4);
    bar.setWidth(share_ * bar.width());
    painter.setBrush(colour);
    painter.drawRoundedRect(bar, 4, 4);
  }

 private:
  double share_;
  bool isRight_;
};

QLabel* answerLabel(const QString& text, Tone tone = Tone::Normal) {
  QLabel* label = plainLabel(text, tone);
  label->setMinimumWidth(1);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  return label;
}

std::string wordsOfTask(const Lesson& lesson, const Mark& task) {
  if (const Prediction* asked = questionOf(lesson, task)) return asked->question;
  const LessonStep& step = lesson.steps[task.step];
  if (task.kind == TaskKind::Sketch) return step.sketch.value().task;
  if (task.kind == TaskKind::Challenge) return step.challenge.value().task;
  return task.kind == TaskKind::Exercise ? step.exercise.value().task
                                         : step.calculation.value().task;
}

void addFaults(TintedBox& box, const TaskSummary& summary, const std::vector<GradedFile>& files) {
  constexpr std::size_t kMostFaults = 4;
  constexpr std::size_t kMostNames = 6;
  for (const CommonFault& fault : summary.faults | std::views::take(kMostFaults)) {
    QStringList names;
    for (const std::size_t student : fault.students | std::views::take(kMostNames))
      names << studentName(files[student]);
    if (fault.students.size() > kMostNames) names << "and others";
    QLabel* text = answerLabel(qt(fault.text), Tone::Warning);
    text->setObjectName("common-fault");
    box.column().addWidget(text);
    box.column().addWidget(answerLabel(
        qt(counted(std::ssize(fault.students), "student")) + ": " + names.join(", "), Tone::Muted));
  }
  if (const std::size_t count = summary.faults.size(); count > kMostFaults)
    box.column().addWidget(answerLabel(
        qt(counted(static_cast<Index>(count - kMostFaults), "rarer fault")), Tone::Muted));
}

}  // namespace

ClassDetails::ClassDetails(Laboratory& lab) : lab_(&lab) {
  setObjectName("class-details");
  setBackgroundRole(QPalette::Base);
  scrollVertically(*this, new QWidget);
}

void ClassDetails::begin(const Lesson& lesson, const QString& title) {
  auto* content = new QWidget;
  context_ = new ProseContext(*lab_, lesson, 1, content);
  column_ = columnIn(content, 10, 8);
  QLabel* heading = answerLabel(title);
  emphasise(*heading, 1.25);
  column_->addWidget(heading);
  column_->addStretch(1);
  setWidget(content);
}

QWidget* ClassDetails::makeText(const std::string& markdown) {
  // The laboratory may be on any experiment.
  const auto blank = [](std::string_view /*expression*/) { return "…"; };
  auto* text =
      new LessonText(*context_, context_->usesTex() ? withLiveValues(markdown, blank) : markdown);
  text->dropHighlights();
  return text;
}

TintedBox& ClassDetails::addTask(const Lesson& lesson, const Mark& task, const QString& verdict,
                                 TintedBox::Tint tint) {
  const QString place = task.kind == TaskKind::Closing
                            ? "Closing question"
                            : QString("Step %1 · ").arg(task.step + 1) + taskName(task.kind);
  auto* box = new TintedBox(*context_, place + " · " + verdict, tint);
  column_->insertWidget(column_->count() - 1, box);
  box->column().addWidget(makeText(wordsOfTask(lesson, task)));
  return *box;
}

void ClassDetails::addVotes(TintedBox& box, const Prediction& asked, const TaskSummary& summary) {
  for (std::size_t k = 0; k < asked.choices.size(); ++k) {
    auto* choice = new QVBoxLayout;
    choice->setSpacing(0);
    box.column().addLayout(choice);
    choice->addWidget(makeText(asked.choices[k].text));
    choice->addWidget(new VoteBar(summary.votes[k], summary.attempted, asked.choices[k].right));
  }
}

void ClassDetails::showClass(const Lesson& lesson, const std::vector<GradedFile>& files,
                             const std::vector<TaskSummary>& tasks,
                             std::optional<std::size_t> only) {
  begin(lesson, "The whole class");
  for (std::size_t k = 0; k < tasks.size(); ++k) {
    if (only.value_or(k) != k) continue;
    const TaskSummary& summary = tasks[k];
    TintedBox& box = addTask(
        lesson, summary.task,
        summary.attempted == 0
            ? "nobody tried it"
            : QString("%1 right, of %2 who tried").arg(summary.right).arg(summary.attempted),
        TintedBox::Tint::Neutral);
    if (const Prediction* asked = questionOf(lesson, summary.task)) addVotes(box, *asked, summary);
    addFaults(box, summary, files);
  }
}

void ClassDetails::addAnswer(TintedBox& box, const Lesson& lesson, const Mark& mark) {
  const StepWork& work = mark.work;
  const auto say = [&](const QString& text, Tone tone = Tone::Normal) {
    if (!text.isEmpty()) box.column().addWidget(answerLabel(text, tone));
  };
  const Prediction* asked = questionOf(lesson, mark);
  if (asked != nullptr && work.choice && *work.choice < asked->choices.size()) {
    say("The choice:", Tone::Muted);
    box.column().addWidget(makeText(asked->choices[*work.choice].text));
  }
  if (mark.kind == TaskKind::Challenge)
    say(qt(settingsInWords(work.settings, lesson.steps[mark.step].experiment)));
  if (mark.kind == TaskKind::Calculation && mark.right)
    say("The number is " + qt(work.number) + ".");
  say(qt(mark.fault.text), Tone::Warning);
  if (mark.attempt.hints > 0) say(qt(counted(mark.attempt.hints, "hint")) + " taken", Tone::Muted);
  if (mark.attempt.sawSolution) say("The solution was shown first.", Tone::Muted);
  if (mark.script.empty()) return;
  auto* script = new CodeEditor;
  script->setObjectName("student-script");
  script->setAccessibleName("The student's script");
  script->setTheme(lab_->theme());
  script->setPlainText(qt(mark.script));
  script->setReadOnly(true);
  script->markLines(mark.fault.line, {});
  growWithText(*script, 1);
  box.column().addWidget(script);
}

void ClassDetails::showStudent(const Lesson& lesson, const GradedFile& file,
                               std::optional<std::size_t> only) {
  begin(lesson, studentName(file));
  for (const std::string& note :
       file.trouble.empty() ? file.grade.notes : std::vector{file.trouble})
    column_->insertWidget(column_->count() - 1, answerLabel(qt(note), Tone::Warning));
  const std::vector<Mark> marks = allMarksOf(file.grade);
  for (std::size_t k = 0; k < marks.size(); ++k) {
    if (only.value_or(k) != k) continue;
    using enum TintedBox::Tint;
    const Mark& mark = marks[k];
    const auto [verdict, tint] = mark.right       ? std::pair("right", Success)
                                 : mark.attempted ? std::pair("wrong", Warning)
                                                  : std::pair("not tried", Neutral);
    addAnswer(addTask(lesson, mark, verdict, tint), lesson, mark);
  }
}

}  // namespace sarah::ui
