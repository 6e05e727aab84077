#include "core/course/verdicts.h"

#include <cmath>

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

ChallengeVerdict runChallenge(const LessonStep& step, const ControlSettings& settings) {
  checkOnlyControls(settings, step.controls);
  Experiment experiment = withSettings(step.experiment, settings);
  experiment.studies = {.seeds = experiment.studies.seeds};
  Session session;
  session.submit(experiment);
  session.finish();
  if (const auto& failure = session.results().failure)
    refuse("It cannot run: {}", failure->message);
  return judgeChallenge(step, session.results());
}

ExerciseVerdict judgeExercise(const Exercise& exercise, const std::string& source,
                              const Monitor& monitor) {
  try {
    const ScriptCheck check = checkScript(scriptSpec(source), exercise.against, monitor);
    const bool wasteful = !check.parting && check.costsMore;
    return {
        !check.parting && !wasteful,
        checkText(check) + (wasteful ? "To pass, it must cost no more than the method.\n" : "")};
  } catch (const ScriptError& error) {
    return {false, fmt::format("The script fails at {}\n", error.what())};
  } catch (const InputError& error) {
    return {false, fmt::format("The script cannot be checked: {}\n", error.what())};
  }
}

}  // namespace sarah
