#include "core/course/verdicts.h"

#include <cmath>
#include <functional>

#include "core/course/live_values.h"
#include "core/methods/scripts/script.h"
#include "core/reports/script_check.h"
#include "core/session/session.h"

namespace sarah {
namespace {

std::string objectionTo(const Experiment& tried, const LessonStep& step,
                        const ControlSettings& settings) {
  try {
    if (haveSameRuns(withSettings(step.experiment, settings), tried)) return "";
  } catch (const InputError& error) {
    return error.what();
  }
  return "Something other than this step's controls has changed, so these runs do not count. "
         "Reset puts it back.";
}

ExerciseVerdict verdictOn(const std::function<ScriptCheck()>& makeCheck) {
  std::string fault;
  try {
    const ScriptCheck check = makeCheck();
    const bool wasteful = !check.parting && check.costsMore;
    const char* cost = wasteful ? "To pass, it must cost no more than the method.\n" : "";
    return {!check.parting && !wasteful, checkText(check) + cost, briefCheckText(check) + cost,
            check.parting};
  } catch (const ScriptError& error) {
    fault = fmt::format("The script fails at {}\n", error.what());
  } catch (const InputError& error) {
    fault = fmt::format("The script cannot be checked: {}\n", error.what());
  }
  return {false, fault, fault};
}

}  // namespace

ChallengeVerdict judgeChallenge(const LessonStep& step, const Results& results) {
  ChallengeVerdict verdict{changedSettings(step.experiment, results.experiment, step.controls)};
  verdict.objection = objectionTo(results.experiment, step, verdict.settings);
  for (const Goal& goal : step.challenge.value().goals) {
    const std::optional<double> value = liveValue(goal.value, results);
    const Span wanted{goal.atLeast.value_or(-kInfinity), goal.atMost.value_or(kInfinity)};
    verdict.goals.push_back({value, verdict.objection.empty() && value && std::isfinite(*value) &&
                                        wanted.contains(*value)});
  }
  verdict.solved = !verdict.goals.empty() && std::ranges::all_of(verdict.goals, &GoalReading::met);
  return verdict;
}

ChallengeVerdict runChallenge(const LessonStep& step, const ControlSettings& settings,
                              const Monitor& monitor) {
  checkOnlyControls(settings, step.controls);
  Experiment experiment = withSettings(step.experiment, settings);
  experiment.studies = {.seeds = experiment.studies.seeds};
  Session session;
  session.submit(experiment);
  session.finish(monitor);
  if (const auto& failure = session.results().failure)
    refuse("It cannot run: {}", failure->message);
  return judgeChallenge(step, session.results());
}

ExerciseVerdict judgeExercise(const Exercise& exercise, const std::string& source,
                              const Monitor& monitor) {
  return verdictOn([&] { return checkScript(scriptSpec(source), exercise.against, monitor); });
}

ExerciseVerdict judgeExercise(const Exercise& exercise, const Experiment& experiment,
                              const Monitor& monitor) {
  const MethodSpec& script = experiment.methods.at(exercise.method).spec;
  // Only the text is handed in, so the controls must have no say in whether it passes.
  ExerciseVerdict verdict = judgeExercise(exercise, script.script->source, monitor);
  if (!verdict.parting) return verdict;
  ExerciseVerdict shown =
      verdictOn([&] { return checkScript(script, exercise.against, experiment, monitor); });
  return shown.parting ? shown : verdict;
}

}  // namespace sarah
