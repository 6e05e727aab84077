#include "core/course/lesson_check.h"

#include <cmath>

#include "core/course/lesson_prose.h"
#include "core/course/live_values.h"
#include "core/course/value_names.h"
#include "core/course/verdicts.h"
#include "core/experiment/controls.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/session/session.h"
#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Collects the faults of one step, or of the lesson as a whole.
class FaultList {
 public:
  FaultList(std::vector<LessonFault>& faults, std::optional<std::size_t> step)
      : faults_(&faults), step_(step) {}

  void add(std::optional<TaskKind> task, const std::string& text) const {
    const auto isKnown = [&](const LessonFault& fault) {
      return fault.step == step_ && fault.text == text;
    };
    if (std::ranges::none_of(*faults_, isKnown)) faults_->push_back({step_, task, text});
  }

  /// Notes what `check` refuses.
  void attempt(std::optional<TaskKind> task, const std::function<void()>& check) const {
    try {
      check();
    } catch (const InputError& error) {
      add(task, error.what());
    }
  }

  void expectWords(std::optional<TaskKind> task, const std::string& text, const char* what) const {
    if (trimmed(text).empty()) add(task, fmt::format("{} has no words yet.", what));
  }

  void expectShort(const std::vector<std::string>& texts) const {
    for (const std::string& text : texts) {
      if (std::ssize(text) <= limits::kLessonTextBytes) continue;
      add({}, fmt::format("The text that begins {} is longer than the limit of {} bytes.",
                          inQuotes(text), limits::kLessonTextBytes));
    }
  }

  bool hasAny(TaskKind task) const {
    return std::ranges::any_of(*faults_, [&](const LessonFault& fault) {
      return fault.step == step_ && fault.task == task;
    });
  }

 private:
  std::vector<LessonFault>* faults_;
  std::optional<std::size_t> step_;
};

void noteObstacles(const LessonStep& step, const FaultList& faults) {
  const Experiment& experiment = step.experiment;
  if (step.prediction)
    faults.attempt(TaskKind::Prediction, [&] { checkPrediction(*step.prediction, experiment); });
  if (step.sketch) faults.attempt(TaskKind::Sketch, [&] { checkSketch(*step.sketch, experiment); });
  if (step.challenge) {
    faults.attempt(TaskKind::Challenge,
                   [&] { checkChallenge(*step.challenge, experiment, step.controls); });
  }
  if (step.exercise)
    faults.attempt(TaskKind::Exercise, [&] { checkExercise(*step.exercise, experiment); });
  if (step.calculation)
    faults.attempt(TaskKind::Calculation, [&] { checkCalculation(*step.calculation); });
  faults.attempt({}, [&] { checkActivities(step); });
  faults.expectShort(proseOf(step));
  if (std::ssize(step.controls) > limits::kStepControls)
    faults.add({}, fmt::format("A step has room for {} controls.", limits::kStepControls));
  const std::vector<std::string> available = availableControls(experiment);
  for (const std::string& id : step.controls) {
    if (std::ranges::count(available, id) == 0)
      faults.add({}, "One of the students' controls is no longer in the experiment. Remove it.");
  }
}

void noteBlankQuestion(const Prediction& asked, TaskKind kind, const FaultList& faults) {
  faults.expectWords(kind, asked.question, "The question");
  for (const PredictionChoice& choice : asked.choices)
    faults.expectWords(kind, choice.text, "A choice");
  if (!asked.choices.empty() && std::ranges::all_of(asked.choices, &PredictionChoice::right))
    faults.add(kind, "Every choice is marked as right.");
}

void noteBlanks(const LessonStep& step, const FaultList& faults) {
  const auto noteTask = [&](TaskKind kind, const auto& asked, const char* task) {
    if (!asked) return;
    faults.expectWords(kind, asked->task, task);
    for (const std::string& hint : asked->hints) faults.expectWords(kind, hint, "A hint");
  };
  if (proseOf(step).empty()) faults.expectWords({}, step.text, "The step");
  if (step.prediction) noteBlankQuestion(*step.prediction, TaskKind::Prediction, faults);
  if (step.sketch) faults.expectWords(TaskKind::Sketch, step.sketch->task, "The sketch's task");
  noteTask(TaskKind::Challenge, step.challenge, "The challenge's task");
  noteTask(TaskKind::Exercise, step.exercise, "The exercise's task");
  noteTask(TaskKind::Calculation, step.calculation, "The calculation's task");
}

void tryChallenge(const LessonStep& step, const FaultList& faults, const Monitor& monitor) {
  const Challenge& challenge = step.challenge.value();
  if (runChallenge(step, {}, monitor).solved)
    faults.add(TaskKind::Challenge, "The challenge is solved before any control has moved.");
  const ChallengeVerdict verdict = runChallenge(step, challenge.solution, monitor);
  for (std::size_t k = 0; k < verdict.goals.size(); ++k) {
    if (verdict.goals[k].met) continue;
    const double value = verdict.goals[k].value.value_or(kNaN);
    faults.add(TaskKind::Challenge,
               fmt::format(
                   "The solution misses goal {}: {} {}.", k + 1,
                   liveValueName(challenge.goals[k].value, step.experiment),
                   std::isfinite(value) ? fmt::format("is {:.3g}", value) : "has no finite value"));
  }
}

void tryExercise(const LessonStep& step, const FaultList& faults, const Monitor& monitor) {
  const Exercise& exercise = step.exercise.value();
  const std::string& name = methodInfo(exercise.against).name;
  const std::string& skeleton = step.experiment.methods[exercise.method].spec.script->source;
  if (judgeExercise(exercise, skeleton, monitor).solved)
    faults.add(TaskKind::Exercise,
               "The skeleton is " + name + " already, so there is nothing to do.");
  if (exercise.solution.empty())
    return faults.add(TaskKind::Exercise,
                      "The exercise has no solution to show that it can be done.");
  const ExerciseVerdict verdict = judgeExercise(exercise, exercise.solution, monitor);
  if (verdict.solved) return;
  faults.add(TaskKind::Exercise, fmt::format("The solution is not {}. {}", name,
                                             verdict.parting ? verdict.parting->diagnosis.text
                                                             : trimmed(verdict.brief)));
}

void trySketch(const Sketch& sketch, const Results& results, const FaultList& faults) {
  for (const double edge : {0.0, 1.0}) {
    const auto verdict =
        judgeSketch(sketch, std::vector(kSketchKnots, sketch.valueAt(edge)), results);
    if (!verdict) return faults.add(TaskKind::Sketch, "The run has no such curve to sketch.");
    if (verdict->isRight())
      faults.add(TaskKind::Sketch,
                 "The curve keeps to the edge of the sketch's axis, or beyond it.");
  }
}

void tryTexts(const LessonStep& step, const Results& results, const PictureTest& pictures,
              const FaultList& faults) {
  if (step.prediction && step.prediction->before.empty()) {
    withLiveValues(step.text + step.prediction->question, [&](std::string_view expression) {
      const std::vector<NamedValue> values = namedValuesOf(step.experiment);
      const NamedValue* value = findBy(values, &NamedValue::expression, expression);
      if (value != nullptr && !value->group.empty())
        faults.add(
            {}, "The text quotes " + value->words + ", while the prediction keeps that run back.");
      return "";
    });
  }
  for (const std::string& text : proseOf(step)) {
    withLiveValues(text, [&](std::string_view expression) {
      faults.attempt({}, [&] {
        checkLiveValue(expression, step.experiment);
        if (std::isnan(liveValue(expression, results).value_or(kNaN)))
          refuse("This run has no value for {}.", liveValueName(expression, step.experiment));
      });
      return "";
    });
    for (const std::string& key : picturedLinks(text)) {
      const std::optional<Pictured> part = findPictured(key);
      if (part && *part != Pictured::Target && !pictures(results, *part))
        faults.add({}, fmt::format("A text points at {}, which the figure does not show.",
                                   picturedName(*part)));
    }
  }
}

void tryStep(const Lesson& lesson, const LessonStep& step, const PictureTest& pictures,
             const FaultList& faults, const Monitor& monitor) {
  Session session;
  session.submit(step.experiment);
  session.finish(monitor);
  const Results& results = session.results();
  if (results.failure)
    return faults.add({}, "The experiment cannot run: " + results.failure->message);
  for (const auto& [panel, trouble] : results.studyTrouble)
    faults.add({}, "The step's view cannot run: " + trouble);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    // A skeleton may well be unfinished.
    const Outcome& outcome = results.traces[k].outcome;
    const bool isSkeleton = step.exercise && step.exercise->method == k;
    if (outcome.status == RunStatus::Refused && !isSkeleton)
      faults.add({}, legendNames(step.experiment)[k] + " " + outcome.trouble);
  }
  if (lesson.usesTex) tryTexts(step, results, pictures, faults);
  if (step.sketch && !faults.hasAny(TaskKind::Sketch)) trySketch(*step.sketch, results, faults);
  if (step.challenge && !faults.hasAny(TaskKind::Challenge))
    faults.attempt(TaskKind::Challenge, [&] { tryChallenge(step, faults, monitor); });
  if (step.exercise && !faults.hasAny(TaskKind::Exercise)) tryExercise(step, faults, monitor);
}

}  // namespace

std::vector<LessonFault> obstaclesToSaving(const Lesson& lesson) {
  std::vector<LessonFault> faults;
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) noteObstacles(lesson.steps[k], {faults, k});
  const FaultList whole(faults, {});
  whole.attempt({}, [&] { checkMacros(lesson.macros); });
  whole.attempt(TaskKind::Closing, [&] { checkClosingQuestion(lesson); });
  whole.expectShort(proseAroundSteps(lesson));
  return faults;
}

std::vector<LessonFault> checkLesson(const Lesson& lesson, const PictureTest& pictures,
                                     Monitor& monitor) {
  std::vector<LessonFault> faults = obstaclesToSaving(lesson);
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
    monitor.report(static_cast<double>(k) / static_cast<double>(lesson.steps.size()));
    const FaultList own(faults, k);
    tryStep(lesson, lesson.steps[k], pictures, own, monitor);
    for (const std::string& fault : faultsOf(lesson, lesson.steps[k])) own.add({}, fault);
    noteBlanks(lesson.steps[k], own);
  }
  const FaultList whole(faults, {});
  for (const std::string& fault : faultsAroundSteps(lesson)) whole.add({}, fault);
  whole.expectWords({}, lesson.title, "The lesson's title");
  if (lesson.closing) noteBlankQuestion(*lesson.closing, TaskKind::Closing, whole);
  std::ranges::stable_sort(faults, {}, [&](const LessonFault& fault) {
    return fault.step.value_or(lesson.steps.size());
  });
  return faults;
}

}  // namespace sarah
