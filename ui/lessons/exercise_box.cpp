#include "ui/lessons/exercise_box.h"

#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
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
  buttons->addWidget(makeButton("exercise-edit", "Edit", "Open the script's editor", [this, &lab] {
    if (script() != nullptr) emit lab.editorWanted(exercise_.method);
  }));
  if (place < step.experiment.methods.size() && step.experiment.methods[place].spec.script) {
    skeleton_ = step.experiment.methods[place].spec.script->source;
    buttons->addWidget(makeButton("exercise-restart", "Start over",
                                  "Put the skeleton back. Undo restores your script",
                                  [this, &lab, place] {
                                    if (script() == nullptr) return;
                                    lab.document().edit("Start over", [&](Experiment& experiment) {
                                      embedScript(experiment, place);
                                      replaceScript(experiment, place, skeleton_);
                                    });
                                  }));
  }
  connect(&lab, &Laboratory::changed, this, &ExerciseBox::check);
  connect(&check_, &Errand::failed, verdict_, &QLabel::setText);
  check();
}

const Script* ExerciseBox::script() const {
  const std::vector<MethodEntry>& methods = context().lab().experiment().methods;
  return exercise_.method < methods.size() ? methods[exercise_.method].spec.script.get() : nullptr;
}

void ExerciseBox::check() {
  if (script() == nullptr) {
    check_.cancel();
    checked_.reset();
    verdict_->setText("The exercise's script is not in the experiment. Reset brings it back.");
    showSolved(false);
    return;
  }
  const Experiment& experiment = context().lab().experiment();
  const CheckedScript current(experiment, exercise_.method);
  if (std::exchange(checked_, current) == current) return;
  check_.start("Checking", [this, current, experiment, exercise = exercise_](Monitor& monitor) {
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
