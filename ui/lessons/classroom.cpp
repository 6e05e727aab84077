#include "ui/lessons/classroom.h"

#include <QScopedValueRollback>

#include "core/data/catalogue.h"
#include "core/experiment/script_edits.h"
#include "core/methods/scripts/script.h"
#include "ui/lessons/coursework_commands.h"
#include "ui/lessons/lesson_shelf.h"

namespace sarah::ui {
namespace {

/// Whether it can start with no file to find or to fetch.
bool isAtHand(const DataSpec& wanted, const DataSpec& loaded) {
  const NamedData* named = findNamedData(wanted.source);
  const bool inside = wanted.source.empty() || (named != nullptr && !named->resource.empty());
  return wanted == loaded || (inside && wanted.testSource.empty());
}

/// The settings may be those of an earlier form of the lesson, or of an unfinished draft.
Experiment withSettingsIfTheyFit(const LessonStep& step, const ControlSettings& settings) {
  try {
    checkOnlyControls(settings, step.controls);
    return withSettings(step.experiment, settings);
  } catch (const InputError&) {
    return step.experiment;
  }
}

}  // namespace

Classroom::Classroom(const Workbench& bench, Files& files) : bench_(bench), files_(&files) {
  connect(&files, &Files::lessonRead, this, &Classroom::openFile);
  connect(&bench.lab.document(), &Document::aboutToBeReplaced, this, [this] {
    if (!place_.lesson) return;
    if (step().exercise) emit bench_.lab.editorDismissed();
    if (replacing_) return;
    place_ = {};
    awaiting_ = false;
    emit changed();
  });
  connect(&bench.lab.document(), &Document::changed, this, &Classroom::keepScript);
  // Queued, because the reply replaces the experiment that is just being edited.
  connect(&bench.lab.document(), &Document::changed, this, &Classroom::noticePeeking,
          Qt::QueuedConnection);
  connect(this, &Classroom::changed, this, &Classroom::markPlots);
  warnOfUnsavedProgress(bench, progress_);
  progress_.flush();
}

void Classroom::openFile(const Lesson& lesson, const QString& file) {
  shelve(lesson, *bench_.window.statusBar());
  openAt(lesson, 0, file);
}

void Classroom::openAt(Lesson lesson, std::size_t step, const QString& file) {
  std::string key = lessonKey(lesson);
  show({.lesson = std::make_shared<const Lesson>(std::move(lesson)),
        .lessonKey = std::move(key),
        .file = file,
        .step = step});
}

void Classroom::tryOut(Lesson draft, std::size_t step) {
  unkept_.reset();
  show({.lesson = std::make_shared<const Lesson>(std::move(draft)), .isDraft = true, .step = step});
}

bool Classroom::canMove(int steps) const {
  if (!place_.lesson) return false;
  // In homework, a later step may well show the run.
  if (steps > 0 && awaiting_ && !presenting_ && lesson()->solutions == Solutions::Withheld)
    return false;
  const Index wanted = static_cast<Index>(place_.step) + (place_.recap ? 1 : 0) + steps;
  return wanted >= 0 && wanted < std::ssize(lesson()->steps) + (lesson()->recap.empty() ? 0 : 1);
}

void Classroom::move(int steps) {
  if (!canMove(steps)) return;
  Place next = place_;
  const std::size_t page = place_.step + (place_.recap ? 1 : 0) + steps;
  next.recap = page == lesson()->steps.size();
  next.step = next.recap ? page - 1 : page;
  next.revealed = next.recap;
  next.isReset = false;
  show(next);
}

void Classroom::reset() {
  Place next = place_;
  next.isReset = !next.recap;
  show(next);
}

void Classroom::usePaperData(bool wanted) {
  Place next = place_;
  next.paper = wanted;
  show(next);
}

void Classroom::predict(std::optional<std::size_t> choice) {
  if (!awaiting_) return;
  if (choice) record().change([&](StepWork& work) { work.choice = choice; });
  Place next = place_;
  next.revealed = true;
  show(next);
}

void Classroom::handInSketch() {
  const TaskMarks& task = bench_.lab.task();
  if (!task.isDrawing || !task.isDrawn()) return;
  record().change(
      [&](StepWork& work) { work.sketch = completedSketch(task.sketch.value(), task.drawn); });
  predict(std::nullopt);
}

void Classroom::markPlots() {
  TaskMarks task;
  if (guiding() && !usesPaperData()) {
    if (!awaiting_) task.challenge = step().challenge;
    task.sketch = step().sketch;
    if (task.sketch) task.sketchedMethod = step().experiment.methods[task.sketch->method].spec;
    task.drawn = record().work().sketch;
    task.keepsRunBack = awaiting_;
    task.isDrawing = awaiting_ && task.sketch;
  }
  bench_.lab.setTask(std::move(task));
}

void Classroom::noticePeeking() {
  if (!awaiting_) return;
  const std::vector<MethodEntry>& now = bench_.lab.experiment().methods;
  const Experiment asked = experimentAt(place_);
  bool peeked = false;
  for (std::size_t k = 0; k < std::min(now.size(), asked.methods.size()); ++k)
    peeked = peeked || (asked.methods[k].hidden && !now[k].hidden);
  if (!peeked) return;
  if (guiding()) {
    predict(std::nullopt);
    return;
  }
  // What has been built in the laboratory stays as it is.
  place_.revealed = true;
  awaiting_ = false;
  emit changed();
}

StepRecord Classroom::recordOf(const Place& place) {
  return {presenting_ || place.isDraft ? &unkept_ : &progress_, place.lessonKey,
          stepKey(*place.lesson, place.step)};
}

bool Classroom::awaits(const Place& place) {
  const LessonStep& asked = place.lesson->steps[place.step];
  const StepWork work = recordOf(place).work();
  return ((asked.prediction && !work.choice) || (asked.sketch && work.sketch.empty())) &&
         !place.revealed && !(place.paper && asked.paper);
}

Experiment Classroom::experimentAt(const Place& place) {
  const LessonStep& next = place.lesson->steps[place.step];
  if (place.paper && next.paper) return *next.paper;
  const StepWork work = recordOf(place).work();
  Experiment experiment = next.experiment;
  if (awaits(place)) {
    experiment =
        withSettings(experiment, next.prediction ? next.prediction->before : next.sketch->before());
  } else if (next.challenge && !place.isReset) {
    // The last try is kept too, so that a look at another step costs nothing.
    const bool showsSolution =
        place.recap && !work.challenge.solved && !next.challenge->solution.empty();
    experiment =
        withSettingsIfTheyFit(next, showsSolution ? next.challenge->solution : work.settings);
  }
  std::optional<std::string> script = work.script;
  if (place.recap && next.exercise && (work.passingScript || !next.exercise->solution.empty()))
    script = work.passingScript.value_or(next.exercise->solution);
  if (script && next.exercise) {
    embedScript(experiment, next.exercise->method);
    replaceScript(experiment, next.exercise->method, *script);
    if (script != work.script && !work.passingScript)
      experiment.methods[next.exercise->method].label = "A solution";
  }
  return experiment;
}

void Classroom::show(const Place& place) {
  if (!place.lesson) return;
  // Another window may have worked on that step.
  progress_.flush();
  const Experiment experiment = experimentAt(place);
  // A clicker's next press must find the step already changed. And a student's script must open
  // even with a fault in it, which a check would refuse.
  const bool trusted = place.lesson == place_.lesson || place.lesson->steps[place.step].exercise;
  if (trusted && isAtHand(experiment.problem.data, bench_.lab.experiment().problem.data)) {
    bench_.errand.cancel();
    adopt(place, experiment);
  } else {
    files_->checkThen(experiment,
                      [this, place](const Experiment& checked) { adopt(place, checked); });
  }
}

void Classroom::adopt(const Place& place, const Experiment& experiment) {
  files_->afterSaving(
      "The lesson's step has an experiment of its own, which will take this one's place.",
      [this, place, experiment] { enter(place, experiment); });
}

void Classroom::enter(const Place& place, const Experiment& experiment) {
  {
    const QScopedValueRollback guard(replacing_, true);
    bench_.banner.hide();
    bench_.lab.document().replace(experiment, {});
  }
  place_ = place;
  awaiting_ = awaits(place);
  inLaboratory_ = false;
  bench_.lab.document().setScratch(true);
  bench_.lab.setLessonFile(place.file);
  if (step().exercise && !usesPaperData()) bench_.lab.followExercise(step().exercise->method);
  shownScript_ = writtenScript();
  record().change([](StepWork& /*seen*/) {});
  bench_.lab.playback().introduce(step().pauseAt);
  emit changed();
  if (step().exercise && !place.recap && !awaiting_ && !usesPaperData())
    emit bench_.lab.editorWanted(step().exercise->method);
}

std::optional<std::string> Classroom::writtenScript() const {
  const std::optional<std::size_t> place = bench_.lab.exercisePlace();
  if (!place || !step().exercise) return std::nullopt;
  const MethodSpec& written = bench_.lab.experiment().methods[*place].spec;
  if (written.isSameMethod(step().experiment.methods[step().exercise->method].spec))
    return std::nullopt;
  return written.script->source;
}

void Classroom::keepScript() {
  if (replacing_ || !place_.lesson) return;
  const bool isKept = bench_.lab.exercisePlace() && !place_.recap;
  const auto scriptsIn = [](const Experiment& experiment) {
    return std::ranges::count_if(
        experiment.methods, [](const MethodEntry& entry) { return entry.spec.script != nullptr; });
  };
  // A script that the progress has no place for is the user's own work, and worth a question.
  const bool lacksExercise = step().exercise && !usesPaperData() && !bench_.lab.exercisePlace();
  if (scriptsIn(bench_.lab.experiment()) > scriptsIn(step().experiment) - (lacksExercise ? 1 : 0) ||
      (!isKept && !lacksExercise && writtenScript() != shownScript_))
    bench_.lab.document().setScratch(false);
  if (!isKept || writtenScript() == shownScript_) return;
  const StepRecord own = record();
  const StepWork before{.script = std::exchange(shownScript_, writtenScript())};
  own.store->mergeStep(own.lesson, own.step, before, {.script = shownScript_});
}

void Classroom::setPresenting(bool presenting) {
  presenting_ = presenting;
  if (!presenting) return;
  unkept_.reset();
  // The step on show stays as it is, with the presenter's own answers.
  if (place_.lesson) {
    const StepWork own = StepRecord{&progress_, record().lesson, record().step}.work();
    record().change([&](StepWork& work) { work = own; });
  }
}

void Classroom::showLaboratory(bool shown) {
  inLaboratory_ = shown;
  // What is done in the laboratory is the user's own work, and worth a question before it is lost.
  if (Document& document = bench_.lab.document(); place_.lesson && !document.modified()) {
    document.history().setClean();
    document.setScratch(!shown);
  }
  // The summary's picture is that of a solution, and the laboratory shows how it is made.
  if (shown && place_.lesson && place_.recap && !usesPaperData()) {
    record().change([&](StepWork& work) {
      work.challenge.sawSolution |=
          step().challenge && !work.challenge.solved && !step().challenge->solution.empty();
      work.exercise.sawSolution |=
          step().exercise && !work.exercise.solved && !step().exercise->solution.empty();
    });
  }
  if (guiding()) {
    // The step's text speaks of its own page, and a lesson has no tabs to go there.
    bench_.lab.document().edit("Show the lesson's page", [&](Experiment& experiment) {
      openPanel(experiment, step().experiment.studies.front, bench_.lab.constants());
    });
  }
  emit changed();
}

}  // namespace sarah::ui
