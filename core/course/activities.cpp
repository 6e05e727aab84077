#include "core/course/activities.h"

#include "core/course/live_values.h"
#include "core/course/value_names.h"
#include "core/methods/registry.h"
#include "core/support/text.h"

namespace sarah {

void checkPrediction(const Prediction& prediction, const Experiment& experiment,
                     Solutions solutions) {
  if (prediction.choices.size() < 2) refuse("A prediction needs two choices or more.");
  if (solutions == Solutions::Included &&
      std::ranges::none_of(prediction.choices, &PredictionChoice::right))
    refuse("One of a prediction's choices must be marked as right.");
  withSettings(experiment, prediction.before);
}

void checkOnlyControls(const ControlSettings& settings, const std::vector<std::string>& controls) {
  for (const auto& [id, value] : settings) {
    if (std::ranges::count(controls, id) == 0)
      refuse("The setting {} is not one of the step's controls.", inQuotes(id));
  }
}

void checkChallenge(const Challenge& challenge, const Experiment& experiment,
                    const std::vector<std::string>& controls, Solutions solutions) {
  if (challenge.goals.empty()) refuse("A challenge needs a goal.");
  for (const Goal& goal : challenge.goals) {
    if (goal.value.empty()) refuse("A goal needs a value to watch.");
    checkLiveValue(goal.value, experiment);
    const std::string value = liveValueName(goal.value, experiment);
    if (!goal.atLeast && !goal.atMost) refuse("The goal for {} needs a bound.", value);
    if (goal.atLeast.value_or(-kInfinity) > goal.atMost.value_or(kInfinity))
      refuse("The bounds on {} leave nothing between them.", value);
  }
  if (solutions == Solutions::Included && challenge.solution.empty())
    refuse("A challenge needs a solution.");
  withSettings(experiment, challenge.solution);
  checkOnlyControls(challenge.solution, controls);
}

void checkExercise(const Exercise& exercise, const Experiment& experiment) {
  if (exercise.method >= experiment.methods.size() ||
      !experiment.methods[exercise.method].spec.script)
    refuse("An exercise needs a script among the step's methods, as its skeleton.");
  methodInfo(exercise.against);
}

}  // namespace sarah
