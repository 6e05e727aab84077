#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/experiment/control_settings.h"

/// What a lesson's step can ask the student to do. All texts are the lesson's Markdown.
namespace sarah {

namespace limits {
inline constexpr Index kChoices = 6;
inline constexpr Index kGoals = 4;
inline constexpr Index kHints = 5;
}  // namespace limits

/// A students' copy of a lesson has no solutions, and no choice that is marked as right.
enum class Solutions : std::uint8_t { Included, Withheld };

struct PredictionChoice {
  std::string text;
  /// Why it is right, or why it is tempting and where it fails.
  std::string reply;
  bool right = false;

  bool operator==(const PredictionChoice&) const = default;
};

/// A question to answer before the step's run is shown.
struct Prediction {
  std::string question;
  std::vector<PredictionChoice> choices;
  /// Shown after any choice.
  std::string explanation;
  /// Until the student has chosen, the experiment is shown with these settings. Without any, the
  /// plots are covered.
  ControlSettings before;

  bool operator==(const Prediction&) const = default;
};

/// A live value that must lie within bounds.
struct Goal {
  std::string text;
  std::string value;
  std::optional<double> atLeast;
  std::optional<double> atMost;

  bool operator==(const Goal&) const = default;
};

/// Goals to be met all at once, with the step's controls alone.
struct Challenge {
  std::string task;
  std::vector<Goal> goals;
  std::vector<std::string> hints;
  ControlSettings solution;
  /// Shown once it is solved.
  std::string explanation;

  bool operator==(const Challenge&) const = default;
};

/// A script to be completed or mended, until its iterates are those of a built-in method.
struct Exercise {
  std::string task;
  /// The place of the skeleton among the experiment's methods.
  std::size_t method = 0;
  /// The id of the method that it must equal.
  std::string against;
  std::vector<std::string> hints;
  /// The text of a script that passes.
  std::string solution;
  std::string explanation;

  bool operator==(const Exercise&) const = default;
};

/// Each throws InputError, with the cause, if a student could not do it on this experiment.
void checkPrediction(const Prediction& prediction, const Experiment& experiment,
                     Solutions solutions = Solutions::Included);
void checkChallenge(const Challenge& challenge, const Experiment& experiment,
                    const std::vector<std::string>& controls,
                    Solutions solutions = Solutions::Included);
void checkExercise(const Exercise& exercise, const Experiment& experiment);

/// Throws InputError if one of the settings is not among `controls`.
void checkOnlyControls(const ControlSettings& settings, const std::vector<std::string>& controls);

}  // namespace sarah
