#include "core/course/grading.h"

#include "core/course/coursework_file.h"
#include "core/course/value_names.h"
#include "core/course/verdicts.h"
#include "core/methods/scripts/shipped.h"
#include "core/methods/scripts/tokens.h"
#include "core/session/session.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void markChoice(const Prediction& asked, Mark& mark) {
  const std::optional<std::size_t> choice = mark.work.choice;
  mark.attempted = choice.has_value();
  mark.right = choice && *choice < asked.choices.size() && asked.choices[*choice].right;
}

void markSketch(const LessonStep& step, Mark& mark, const Monitor& monitor) {
  mark.attempted = !mark.work.sketch.empty();
  if (!mark.attempted) return;
  Session session;
  session.submit(step.experiment);
  session.finish(monitor);
  const auto verdict = judgeSketch(step.sketch.value(), mark.work.sketch, session.results());
  mark.right = verdict && verdict->isRight();
  if (verdict && !mark.right)
    mark.fault.text = fmt::format("The sketch is too {}.", verdict->isAbove ? "high" : "low");
}

/// Returns why the settings cannot be run, if so.
std::string markChallenge(const LessonStep& step, Mark& mark, const Monitor& monitor) {
  mark.attempt = mark.work.challenge;
  mark.attempted = !mark.work.settings.empty() || mark.attempt != Attempt();
  if (mark.work.settings.empty()) return "";
  try {
    const ChallengeVerdict verdict = runChallenge(step, mark.work.settings, monitor);
    mark.right = verdict.solved;
    const auto missed = std::ranges::find(verdict.goals, false, &GoalReading::met);
    if (missed != verdict.goals.end()) {
      const Goal& goal = step.challenge.value().goals[missed - verdict.goals.begin()];
      mark.fault.text =
          fmt::format("The goal for {} is missed.", liveValueName(goal.value, step.experiment));
    }
    return "";
  } catch (const InputError& error) {
    mark.fault.text = error.what();
    return " " + mark.fault.text;
  }
}

void markExercise(const Exercise& exercise, Mark& mark, const Monitor& monitor) {
  const StepWork& work = mark.work;
  mark.attempt = work.exercise;
  mark.attempted =
      work.script || work.passingScript || !work.otherScripts.empty() || mark.attempt != Attempt();
  const auto judge = [&](const std::string& script) {
    if (mark.right) return;
    const ExerciseVerdict verdict = judgeExercise(exercise, script, monitor);
    if (!verdict.solved && !mark.script.empty()) return;
    mark.script = script;
    mark.right = verdict.solved;
    if (verdict.parting) {
      mark.fault = verdict.parting->diagnosis;
    } else {
      mark.fault = {0, verdict.solved ? "" : std::string(trimmed(verdict.brief))};
    }
  };
  // Of those that fail, the first is shown.
  for (const auto& script : {work.script, work.passingScript}) {
    if (script) judge(*script);
  }
  if (!work.otherScripts.empty()) judge(work.otherScripts.back());
}

/// Any student can have the program print that. It tells nothing if it is the solution anyway.
bool isProgramsOwnScript(const std::string& script, const Exercise& exercise) {
  const std::vector<lua::Token> own = lua::codeTokens(methodSource({.id = exercise.against}));
  const auto isOwn = [&](const std::string& source) {
    return std::ranges::equal(lua::codeTokens(source), own, {}, &lua::Token::text,
                              &lua::Token::text);
  };
  return !exercise.solution.empty() && isOwn(script) && !isOwn(exercise.solution);
}

void markCalculation(const Calculation& asked, Mark& mark) {
  const std::string& number = mark.work.number;
  mark.attempt = mark.work.calculation;
  mark.attempted = !number.empty() || mark.attempt != Attempt();
  mark.right = judgeCalculation(asked, number).kind == CalculationVerdict::Kind::Right;
  if (mark.right || number.empty()) return;
  mark.fault.text = readsAsNumber(number)
                        ? fmt::format("The number is {}.", printable(trimmed(number), 40))
                        : fmt::format("{} is not a number.", inQuotes(number));
}

void gradeStep(const LessonStep& step, std::size_t index, const StepWork& work, Grade& grade,
               const Monitor& monitor) {
  std::string reason;
  const auto add = [&](TaskKind kind, const char* name, const auto& judge) {
    Mark mark{.activity = fmt::format("{}_{}", name, index + 1),
              .kind = kind,
              .step = index,
              .work = work};
    reason.clear();
    judge(mark);
    grade.hints += mark.attempt.hints;
    grade.solutionsSeen += mark.attempt.sawSolution ? 1 : 0;
    if (mark.attempt.solved && !mark.right) {
      grade.notes.push_back(fmt::format("The {} of step {} is marked as solved, but fails.{}", name,
                                        index + 1, reason));
    }
    grade.marks.push_back(std::move(mark));
  };
  if (step.prediction)
    add(TaskKind::Prediction, "prediction",
        [&](Mark& mark) { markChoice(*step.prediction, mark); });
  if (step.sketch)
    add(TaskKind::Sketch, "sketch", [&](Mark& mark) { markSketch(step, mark, monitor); });
  if (step.challenge) {
    add(TaskKind::Challenge, "challenge",
        [&](Mark& mark) { reason = markChallenge(step, mark, monitor); });
  }
  if (step.exercise) {
    add(TaskKind::Exercise, "exercise",
        [&](Mark& mark) { markExercise(*step.exercise, mark, monitor); });
    if (isProgramsOwnScript(grade.marks.back().script, *step.exercise))
      grade.notes.push_back(
          fmt::format("The script of step {} is the program's own, word for word.", index + 1));
  }
  if (step.calculation) {
    add(TaskKind::Calculation, "calculation",
        [&](Mark& mark) { markCalculation(*step.calculation, mark); });
  }
}

void noteUnknownSteps(const Lesson& lesson, const LessonWork& work, Grade& grade) {
  std::vector<std::string> keys;
  keys.reserve(lesson.steps.size() + 1);
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) keys.push_back(stepKey(lesson, k));
  if (lesson.closing) keys.emplace_back(kClosingKey);
  for (const auto& [key, done] : work) {
    if (done != StepWork() && std::ranges::count(keys, key) == 0) {
      grade.notes.push_back(fmt::format(
          "The work under the step {} is not marked, as this lesson has no such step. Has it been "
          "renamed or removed?",
          inQuotes(key)));
    }
  }
}

Grade gradeCoursework(const Lesson& lesson, const Coursework& coursework, const Monitor& monitor) {
  // A saved copy of a built-in lesson stops being that lesson when a release rewords it.
  const auto namesake = std::ranges::find(
      lessonIds(), lesson.title, [](const std::string& id) { return courseLesson(id).title; });
  const bool borrows =
      !lesson.id && coursework.workOn(lessonKey(lesson)).empty() && namesake != lessonIds().end();
  const LessonWork& work = coursework.workOn(borrows ? *namesake : lessonKey(lesson));
  Grade grade = gradeLesson(lesson, work, monitor);
  if (borrows && !work.empty())
    grade.notes.emplace_back("The work was done in the built-in lesson of this title.");
  if (work.empty()) grade.notes.emplace_back("The file has no work on this lesson.");
  return grade;
}

void checkHasSolutions(const Lesson& lesson) {
  if (lesson.solutions == Solutions::Withheld)
    refuse(
        "This is the students' copy of the lesson, without its solutions. Mark against your own.");
}

std::vector<ReportTable::Cell> rowFor(const GradedFile& file) {
  const Grade& grade = file.grade;
  std::vector<ReportTable::Cell> row{file.path, file.name,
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

Grade gradeLesson(const Lesson& lesson, const LessonWork& work, const Monitor& monitor) {
  checkHasSolutions(lesson);
  Grade grade;
  const auto workUnder = [&](const std::string& key) {
    return work.contains(key) ? work.at(key) : StepWork();
  };
  for (std::size_t k = 0; k < lesson.steps.size(); ++k)
    gradeStep(lesson.steps[k], k, workUnder(stepKey(lesson, k)), grade, monitor);
  if (lesson.closing) {
    grade.closing = {
        .activity = "closing", .kind = TaskKind::Closing, .work = workUnder(kClosingKey)};
    markChoice(*lesson.closing, *grade.closing);
  }
  noteUnknownSteps(lesson, work, grade);
  return grade;
}

GradedFile gradeFile(const Lesson& lesson, const std::string& path, const Monitor& monitor) {
  checkHasSolutions(lesson);
  try {
    const Coursework coursework = readCoursework(toPath(path));
    return {path, coursework.name, gradeCoursework(lesson, coursework, monitor)};
  } catch (const InputError& error) {
    return {.path = path, .trouble = error.what()};
  }
}

GradeSheet gradeSheetOf(const Lesson& lesson, const std::vector<GradedFile>& files) {
  GradeSheet sheet;
  std::vector<std::string>& columns = sheet.table.columns;
  columns = {"file", "name", "score", "out_of"};
  for (const Mark& mark : gradeLesson(lesson, {}).marks) columns.push_back(mark.activity);
  columns.insert(columns.end(), {"hints", "solutions_seen", "note"});
  const std::size_t note = columns.size() - 1;
  if (lesson.closing) columns.emplace_back("closing");
  for (const GradedFile& file : files) {
    if (file.trouble.empty()) {
      sheet.table.rows.push_back(rowFor(file));
      continue;
    }
    std::vector<ReportTable::Cell>& row = sheet.table.rows.emplace_back(columns.size(), kNaN);
    row.front() = file.path;
    row[note] = file.trouble;
    ++sheet.unreadable;
  }
  return sheet;
}

GradeSheet gradeFiles(const Lesson& lesson, const std::vector<std::string>& paths) {
  std::vector<GradedFile> files;
  files.reserve(paths.size());
  for (const std::string& path : paths) files.push_back(gradeFile(lesson, path, Monitor()));
  return gradeSheetOf(lesson, files);
}

}  // namespace sarah
