#pragma once

#include "core/course/grading.h"

namespace sarah {

/// A fault that some students share.
struct CommonFault {
  std::string text;
  /// Their places among the files.
  std::vector<std::size_t> students;
};

/// How a class did in one task.
struct TaskSummary {
  /// With no work in it.
  Mark task;
  Index attempted = 0;
  Index right = 0;
  /// For a question: how many made each choice.
  std::vector<Index> votes;
  /// The commonest come first.
  std::vector<CommonFault> faults;
};

/// The marks, and then that of the closing question if there is one.
std::vector<Mark> allMarksOf(const Grade& grade);

/// Null unless the task is a question with choices.
const Prediction* questionOf(const Lesson& lesson, const Mark& task);

/// One for each of allMarksOf().
std::vector<TaskSummary> summariseClass(const Lesson& lesson, const std::vector<GradedFile>& files);

}  // namespace sarah
