#pragma once

#include <optional>

#include "core/engine/experiment.h"

namespace sarah {

namespace limits {
inline constexpr Index kLessonSteps = 50;
inline constexpr Index kLessonTextBytes = 20'000;
inline constexpr Index kEmbeddedBytes = Index{4} << 20;
}  // namespace limits

struct LessonStep {
  std::string title;
  /// These three are Markdown.
  std::string text;
  std::string question;
  std::string answer;
  /// The controls to expose, from availableControls().
  std::vector<std::string> controls;
  Experiment experiment;
  /// The same step on a paper's own data and settings.
  std::optional<Experiment> paper;

  bool operator==(const LessonStep&) const = default;
};

struct Lesson {
  std::string title;
  std::string summary;
  /// The paper and figure that it follows.
  std::string source;
  std::vector<LessonStep> steps;
  /// The step whose figure stands for the lesson.
  std::size_t mainStep = 0;

  bool operator==(const Lesson&) const = default;
};

/// The ids of the built-in lessons, in the order of the course.
const std::vector<std::string>& lessonIds();
/// Throws InputError, with the nearest id, for an unknown one.
Lesson builtInLesson(const std::string& id);

/// The ids of the controls that a step with this experiment can expose, such as "seed", or "0.step"
/// for the first method's step size.
std::vector<std::string> availableControls(const Experiment& experiment);

/// Takes data files of up to limits::kEmbeddedBytes into the lesson. Returns those that stay
/// outside.
std::vector<std::string> embedSmallData(Lesson& lesson);

}  // namespace sarah
