#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "core/course/lesson.h"

namespace sarah {

namespace limits {
inline constexpr Index kOtherScripts = 100;
}  // namespace limits

/// What a student has done in one activity that has hints and a solution.
struct Attempt {
  Index hints = 0;
  /// The solution was shown before the student had found one.
  bool sawSolution = false;
  bool solved = false;

  bool operator==(const Attempt&) const = default;
};

/// What a student has done in one step. It exists once the step has been seen.
struct StepWork {
  /// The first choice made in the prediction, from 0.
  std::optional<std::size_t> choice;
  Attempt challenge;
  /// The settings that last solved the challenge, or until then the last that were tried.
  ControlSettings settings;
  Attempt exercise;
  /// The script as it stands, and as it was when it last passed.
  std::optional<std::string> script;
  std::optional<std::string> passingScript;
  Attempt calculation;
  /// The number that was right, or until then the last that was tried, as it was typed.
  std::string number;
  /// The sketch that was drawn before the run was shown: kSketchKnots values, or none.
  std::vector<double> sketch;
  /// Texts that `script` has replaced without growing out of them, as when two windows are open.
  std::vector<std::string> otherScripts;

  bool operator==(const StepWork&) const = default;
};

/// What the choice in a lesson's closing question is filed under.
inline constexpr const char* kClosingKey = "(closing question)";

/// By stepKey(), or kClosingKey.
using LessonWork = std::map<std::string, StepWork>;

/// All that one student has done. It is both the saved progress and the file that is handed in.
struct Coursework {
  std::string name;
  /// By lessonKey().
  std::map<std::string, LessonWork> lessons;
  /// The key of the lesson that was open last.
  std::string latest;

  /// Empty if there is none.
  const LessonWork& workOn(const std::string& lessonKey) const;
  bool operator==(const Coursework&) const = default;
};

/// A built-in lesson's id, or for any other "own:" and its id or else its title.
std::string lessonKey(const Lesson& lesson);
/// The step's id, or else its title, numbered if it is not the first with that title.
std::string stepKey(const Lesson& lesson, std::size_t step);
/// Makes a change after which each step has the key that it had, however it is renamed or moved.
void changeKeepingKeys(Lesson& lesson, const std::function<void()>& change);

/// Whether it has been seen, its prediction or sketch made, and its other activities solved.
bool isStepDone(const Lesson& lesson, std::size_t step, const LessonWork& work);
std::size_t doneStepCount(const Lesson& lesson, const LessonWork& work);

struct CoursePlace {
  std::string lessonId;
  std::size_t step = 0;
};

/// The first step that is not done, or the first of all if the lesson is.
std::size_t stepToResume(const Lesson& lesson, const LessonWork& work);
/// Where to go on: in the latest lesson, or else the next unfinished one. Empty if all are done.
std::optional<CoursePlace> placeToResume(const Coursework& coursework);

}  // namespace sarah
