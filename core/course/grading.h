#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/course/coursework.h"
#include "core/reports/diagnosis.h"
#include "core/support/monitor.h"
#include "core/support/report_table.h"

namespace sarah {

enum class TaskKind : std::uint8_t {
  Prediction,
  Sketch,
  Challenge,
  Exercise,
  Calculation,
  Closing
};

/// One activity of a lesson, and how the student did in it.
struct Mark {
  /// Such as "challenge_4", for the challenge in the fourth step.
  std::string activity;
  bool attempted = false;
  bool right = false;

  TaskKind kind = TaskKind::Prediction;
  /// From 0.
  std::size_t step = 0;
  /// All that the student did in that step, and the hints that were taken in this activity.
  StepWork work;
  Attempt attempt;
  /// What is wrong with an answer, where that can be told.
  Diagnosis fault;
  /// For an exercise: the script that was judged.
  std::string script;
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
/// nothing. Throws InputError for a students' copy of a lesson.
Grade gradeLesson(const Lesson& lesson, const LessonWork& work, const Monitor& monitor = Monitor());

struct GradedFile {
  std::string path;
  std::string name;
  Grade grade;
  /// Why it could not be read, if so.
  std::string trouble;
};

GradedFile gradeFile(const Lesson& lesson, const std::string& path, const Monitor& monitor);

struct GradeSheet {
  /// A row for each file, in their order.
  ReportTable table;
  /// How many of them could not be read. Their rows have no marks, and give the reason.
  Index unreadable = 0;
};

GradeSheet gradeSheetOf(const Lesson& lesson, const std::vector<GradedFile>& files);
GradeSheet gradeFiles(const Lesson& lesson, const std::vector<std::string>& paths);

}  // namespace sarah
