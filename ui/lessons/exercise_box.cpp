#include "ui/lessons/exercise_box.h"

#include <ranges>

#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/support/plural.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

ExerciseBox::ExerciseBox(ProseContext& context, const LessonStep& step, StepRecord record)
    : TaskBox(context, "Exercise", step.exercise.value().task, std::move(record)),
      exercise_(*step.exercise),
      verdict_(plainLabel("Checking…")) {
  verdict_->setObjectName("verdict");
  verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  verdict_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  verdict_->setFont(context.font(0.9));
  column().addWidget(verdict_);
  solution_ = addText("solution-text", "");
  QHBoxLayout* buttons = addHelp({exercise_.hints, exercise_.explanation, &StepWork::exercise});

  Laboratory& lab = context.lab();
  const std::size_t place = exercise_.method;
  buttons->addWidget(makeButton("exercise-edit", "Edit", "Open the script's editor", [&lab] {
    if (const auto now = lab.exercisePlace()) emit lab.editorWanted(*now);
  }));
  if (place < step.experiment.methods.size() && step.experiment.methods[place].spec.script) {
    skeleton_ = step.experiment.methods[place].spec.script->source;
    buttons->addWidget(makeButton("exercise-restart", "Start over",
                                  "Put the skeleton back. Undo restores your script",
                                  [this] { replaceText("Start over", skeleton_); }));
  }
  // The editor's preview is narrower than a lesson.
  for (QPushButton* button : findChildren<QPushButton*>())
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance(button->text()) + 10);
  addVersionsButton();
  connect(&lab, &Laboratory::changed, this, &ExerciseBox::check);
  connect(&check_, &Errand::failed, verdict_, &QLabel::setText);
  check();
}

void ExerciseBox::replaceText(const QString& editName, const std::string& text) {
  const std::optional<std::size_t> place = context().lab().exercisePlace();
  if (!place) return;
  context().lab().document().edit(editName, [&](Experiment& experiment) {
    embedScript(experiment, *place);
    replaceScript(experiment, *place, text);
  });
}

std::vector<std::pair<QString, std::string>> ExerciseBox::otherVersions() const {
  const StepWork work = record().work();
  std::vector<std::pair<QString, std::string>> versions;
  const auto add = [&](const QString& name, const std::optional<std::string>& text) {
    if (text && checked_ && *text != checked_->spec.script->source &&
        std::ranges::count(versions, *text, &std::pair<QString, std::string>::second) == 0)
      versions.emplace_back(name, *text);
  };
  add("The one that passed", work.passingScript);
  add("The one in your other window", work.script);
  for (const std::string& text : work.otherScripts | std::views::reverse)
    add("One that was set aside, of " + qt(counted(std::ssize(splitAt("\n", text)), "line")), text);
  return versions;
}

void ExerciseBox::addVersionsButton() {
  QToolButton* button =
      makeToolButton(ButtonKind::Link, {}, "Your other versions",
                     "Bring back another script that you wrote for this exercise");
  button->setObjectName("exercise-versions");
  column().addLayout(rowOf({button, nullptr}));
  button->hide();
  QMenu& menu = attachMenu(*button);
  connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
    menu.clear();
    for (const auto& [name, text] : otherVersions()) {
      menu.addAction(name, this, [this, wanted = text] {
        const std::string present = checked_ ? checked_->spec.script->source : skeleton_;
        replaceText("Bring back a script", wanted);
        if (present != skeleton_)
          record().change([&](StepWork& work) { work.otherScripts.push_back(present); });
      });
    }
  });
  connect(&context().lab(), &Laboratory::frameDue, button,
          [this, button] { button->setHidden(otherVersions().empty()); });
}

void ExerciseBox::check() {
  const std::optional<std::size_t> place = context().lab().exercisePlace();
  if (!place) {
    check_.cancel();
    checked_.reset();
    verdict_->setText("The exercise's script is not in the experiment. Reset brings it back.");
    showSolved(false);
    return;
  }
  const Experiment& experiment = context().lab().experiment();
  const CheckedScript current(experiment, *place);
  if (std::exchange(checked_, current) == current) return;
  Exercise exercise = exercise_;
  exercise.method = *place;
  check_.start("Checking", [this, current, experiment, exercise](Monitor& monitor) {
    return [this, current, verdict = judgeExercise(exercise, experiment, monitor)] {
      showVerdict(current, verdict);
    };
  });
}

void ExerciseBox::showVerdict(const CheckedScript& script, ExerciseVerdict verdict) {
  const std::string& source = script.spec.script->source;
  QString text = qt(verdict.brief).trimmed();
  if (std::optional<Parting>& parting = verdict.parting) {
    // Finding the skeleton's own fault is the exercise, so that is not given away.
    if (source == skeleton_) {
      parting->diagnosis = {};
    } else {
      text.prepend(qt(parting->diagnosis.text) + "\n");
    }
    context().lab().setFinding({{script, methodInfo(exercise_.against).name, *parting}});
  }
  verdict_->setText(text);
  if (verdict.solved) record().change([&](StepWork& work) { work.passingScript = source; });
  showSolved(verdict.solved);
}

void ExerciseBox::showSolution() {
  solution_->setProse(exercise_.solution.empty() ? "This exercise comes with no solution."
                                                 : "````\n" + exercise_.solution + "\n````");
  emit revealed(this);
}

}  // namespace sarah::ui
