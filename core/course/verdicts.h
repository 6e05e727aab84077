#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/course/lesson.h"
#include "core/reports/script_check.h"
#include "core/session/results.h"

/// Judges challenges and exercises. The window and `sarahlab grade` share this, so they agree.
namespace sarah {

struct GoalReading {
  /// As liveValue() gives it.
  std::optional<double> value;
  bool met = false;
};

struct ChallengeVerdict {
  /// What the student has done with the step's controls.
  ControlSettings settings;
  /// Why these runs cannot count, as a sentence; empty if they can.
  std::string objection;
  std::vector<GoalReading> goals;
  bool solved = false;
};

/// The step must have a challenge. `results` may be unfinished, and then solve nothing.
ChallengeVerdict judgeChallenge(const LessonStep& step, const Results& results);
/// Runs the step with these settings, and waits for the end. Throws InputError for bad settings, or
/// if the data cannot be loaded.
ChallengeVerdict runChallenge(const LessonStep& step, const ControlSettings& settings,
                              const Monitor& monitor = Monitor());

struct ExerciseVerdict {
  bool solved = false;
  /// A few lines: the agreement, the first wrong update, or the script's fault.
  std::string report;
  /// The same without the vectors and the diagnosis, which `parting` has.
  std::string brief;
  std::optional<Parting> parting;
};

/// A script passes if it has the method's iterates, for no more oracle calls.
ExerciseVerdict judgeExercise(const Exercise& exercise, const std::string& source,
                              const Monitor& monitor);
/// The same for the exercise's script in `experiment`, whose settings are used to show a parting.
ExerciseVerdict judgeExercise(const Exercise& exercise, const Experiment& experiment,
                              const Monitor& monitor);

}  // namespace sarah
