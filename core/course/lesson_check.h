#pragma once

#include <functional>

#include "core/course/grading.h"
#include "core/session/results.h"
#include "core/support/pictured.h"

namespace sarah {

struct LessonFault {
  /// Empty for the lesson as a whole.
  std::optional<std::size_t> step;
  /// Empty for the step's own text and experiment.
  std::optional<TaskKind> task;
  std::string text;
};

/// Whether the figure of these results has the part.
using PictureTest = std::function<bool(const Results&, Pictured)>;

/// What would keep the lesson from being saved and opened again. It runs nothing.
std::vector<LessonFault> obstaclesToSaving(const Lesson& lesson);

/// Those, and all that a student would run into. It runs each step, and each task from its start
/// and with its solution.
std::vector<LessonFault> checkLesson(const Lesson& lesson, const PictureTest& pictures,
                                     Monitor& monitor);

}  // namespace sarah
