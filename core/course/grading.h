#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/course/coursework.h"
#include "core/support/report_table.h"

namespace sarah {

/// One activity of a lesson, and how the student did in it.
struct Mark {
  /// Such as "challenge_4", for the challenge in the fourth step.
  std::string activity;
  bool attempted = false;
  bool right = false;
};

struct Grade {
  std::vector<Mark> marks;
  Index hints = 0;
  Index solutionsSeen = 0;
  /// Sentences on answers that could not be judged, or that claim more than they do.
  std::vector<std::string> notes;
  /// The closing question is the student's own check, and so is not among the marks.
  std::optional<Mark> closing;
};

/// Runs the student's settings and scripts afresh. What the file says was solved counts for
/// nothing.
Grade gradeLesson(const Lesson& lesson, const LessonWork& work);

struct GradeSheet {
  /// A row for each file, in their order.
  ReportTable table;
  /// How many of them could not be read. Their rows have no marks, and give the reason.
  Index unreadable = 0;
};

GradeSheet gradeFiles(const Lesson& lesson, const std::vector<std::string>& paths);

}  // namespace sarah
