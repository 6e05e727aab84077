#include "core/course/grading.h"

#include "core/course/coursework_file.h"
#include "core/course/verdicts.h"
#include "core/session/session.h"
#include "core/support/text.h"

namespace sarah {
namespace {

bool solvesChallenge(const LessonStep& step, const StepWork& work, std::string& reason) {
  try {
    return !work.settings.empty() && runChallenge(step, work.settings).solved;
  } catch (const InputError& error) {
    reason = std::string(" ") + error.what();
    return false;
  }
}

bool solvesExercise(const Exercise& exercise, const StepWork& work) {
  return std::ranges::any_of(std::array{work.passingScript, work.script}, [&](const auto& script) {
    return script && judgeExercise(exercise, *script, Monitor()).solved;
  });
}

bool choseRightly(const Prediction& asked, const StepWork& work) {
  return work.choice && *work.choice < asked.choices.size() && asked.choices[*work.choice].right;
}

bool sketchedRightly(const LessonStep& step, const StepWork& work) {
  if (work.sketch.empty()) return false;
  Session session;
  session.submit(step.experiment);
  session.finish();
  const auto verdict = judgeSketch(step.sketch.value(), work.sketch, session.results());
  return verdict && verdict->isRight();
}

void gradeStep(const LessonStep& step, std::size_t number, const StepWork& work, Grade& grade) {
  const auto add = [&](const char* kind, const Attempt& attempt, bool attempted, bool right,
                       const std::string& reason) {
    grade.marks.push_back({fmt::format("{}_{}", kind, number), attempted, right});
    grade.hints += attempt.hints;
    grade.solutionsSeen += attempt.sawSolution ? 1 : 0;
    if (attempt.solved && !right)
      grade.notes.push_back(
          fmt::format("The {} of step {} is marked as solved, but fails.{}", kind, number, reason));
  };
  if (step.prediction)
    add("prediction", {}, work.choice.has_value(), choseRightly(*step.prediction, work), "");
  if (step.sketch) add("sketch", {}, !work.sketch.empty(), sketchedRightly(step, work), "");
  if (step.challenge) {
    std::string reason;
    const bool right = solvesChallenge(step, work, reason);
    add("challenge", work.challenge, !work.settings.empty() || work.challenge != Attempt(), right,
        reason);
  }
  if (step.exercise) {
    add("exercise", work.exercise, work.script || work.passingScript || work.exercise != Attempt(),
        solvesExercise(*step.exercise, work), "");
  }
  if (step.calculation) {
    add("calculation", work.calculation, !work.number.empty() || work.calculation != Attempt(),
        judgeCalculation(*step.calculation, work.number).kind == CalculationVerdict::Kind::Right,
        "");
  }
}

std::vector<ReportTable::Cell> rowFor(const std::string& path, const Lesson& lesson) {
  const Coursework coursework = readCoursework(toPath(path));
  // A saved copy of a built-in lesson stops being that lesson when a release rewords it.
  const auto namesake = std::ranges::find(
      lessonIds(), lesson.title, [](const std::string& id) { return courseLesson(id).title; });
  const bool borrows =
      coursework.workOn(lessonKey(lesson)).empty() && namesake != lessonIds().end();
  const LessonWork& work = coursework.workOn(borrows ? *namesake : lessonKey(lesson));
  Grade grade = gradeLesson(lesson, work);
  if (borrows && !work.empty())
    grade.notes.emplace_back("The work was done in the built-in lesson of this title.");
  if (work.empty()) grade.notes.emplace_back("The file has no work on this lesson.");
  std::vector<ReportTable::Cell> row{path, coursework.name,
                                     std::ranges::count(grade.marks, true, &Mark::right),
                                     std::ssize(grade.marks)};
  const auto addMark = [&](const Mark& mark) {
    mark.attempted ? row.emplace_back(mark.right) : row.emplace_back(kNaN);
  };
  std::ranges::for_each(grade.marks, addMark);
  row.insert(row.end(), {grade.hints, grade.solutionsSeen, joined(grade.notes, " ")});
  if (grade.closing) addMark(*grade.closing);
  return row;
}

}  // namespace

Grade gradeLesson(const Lesson& lesson, const LessonWork& work) {
  Grade grade;
  const auto workUnder = [&](const std::string& key) {
    return work.contains(key) ? work.at(key) : StepWork();
  };
  for (std::size_t k = 0; k < lesson.steps.size(); ++k)
    gradeStep(lesson.steps[k], k + 1, workUnder(stepKey(lesson, k)), grade);
  if (lesson.closing) {
    const StepWork closing = workUnder(kClosingKey);
    grade.closing = {"closing", closing.choice.has_value(), choseRightly(*lesson.closing, closing)};
  }
  return grade;
}

GradeSheet gradeFiles(const Lesson& lesson, const std::vector<std::string>& paths) {
  GradeSheet sheet;
  std::vector<std::string>& columns = sheet.table.columns;
  columns = {"file", "name", "score", "out_of"};
  for (const Mark& mark : gradeLesson(lesson, {}).marks) columns.push_back(mark.activity);
  columns.insert(columns.end(), {"hints", "solutions_seen", "note"});
  const std::size_t note = columns.size() - 1;
  if (lesson.closing) columns.emplace_back("closing");
  for (const std::string& path : paths) {
    try {
      sheet.table.rows.push_back(rowFor(path, lesson));
    } catch (const InputError& error) {
      std::vector<ReportTable::Cell>& row = sheet.table.rows.emplace_back(columns.size(), kNaN);
      row.front() = path;
      row[note] = std::string(error.what());
      ++sheet.unreadable;
    }
  }
  return sheet;
}

}  // namespace sarah
