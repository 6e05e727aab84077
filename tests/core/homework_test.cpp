// Merging a student's work, a lesson's copy for students, its check, and the class's marks.

#include <gmock/gmock.h>

#include "core/course/class_summary.h"
#include "core/course/coursework_file.h"
#include "core/course/lesson_check.h"
#include "core/course/lesson_file.h"
#include "core/course/lesson_prose.h"
#include "core/course/live_values.h"
#include "core/course/value_names.h"
#include "core/course/verdicts.h"
#include "core/course/work_merging.h"
#include "core/experiment/comparison.h"
#include "core/experiment/links.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/shipped.h"
#include "core/support/lookup.h"
#include "core/support/text.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

TEST(WorkMerging, AStaleChangeUndoesNothing) {
  StepWork present{.choice = 1,
                   .challenge = {1, false, true},
                   .settings = {{"0.step", "right"}},
                   .exercise = {2, false, true},
                   .script = "solved",
                   .passingScript = "solved",
                   .calculation = {0, false, true},
                   .number = "7",
                   .sketch = {1}};
  StepWork expected = present;
  mergeChange({},
              {.choice = 0,
               .challenge = {2, true, false},
               .settings = {{"0.step", "wrong"}},
               .exercise = {1, false, false},
               .script = "skeleton ",
               .number = "8",
               .sketch = {2}},
              present);
  expected.challenge.hints = 2;
  expected.script = "skeleton ";
  expected.otherScripts = {"solved"};
  EXPECT_EQ(present, expected);
}

TEST(WorkMerging, ASolutionWinsOverALaterTryElsewhere) {
  const StepWork tried{.settings = {{"0.step", "right"}}};
  StepWork solved = tried;
  solved.challenge.solved = true;
  StepWork present{.settings = {{"0.step", "wrong"}}};
  mergeChange(tried, solved, present);
  EXPECT_EQ(present, solved);
}

TEST(WorkMerging, TwoLinesOfEditsKeepOneScriptEach) {
  StepWork present;
  mergeChange({}, {.script = "a1"}, present);
  mergeChange({}, {.script = "b1"}, present);
  mergeChange({.script = "a1"}, {.script = "a2"}, present);
  mergeChange({.script = "a2"}, {.script = "a3"}, present);
  mergeChange({.script = "b1"}, {.script = "b2"}, present);
  EXPECT_EQ(present.script, "b2");
  EXPECT_THAT(present.otherScripts, ElementsAre("a3"));
}

TEST(WorkMerging, OneBadValueCostsOnlyItself) {
  const ScratchFolder folder;
  const std::string path = folder.write("progress.json", R"({"format": 1, "coursework": {"lessons":
    {"a": {"one": {"choice": 99, "script": "mine"}, "two": {"choice": 1}}, "b": 3}, "name": "N"}})");
  EXPECT_NE(refusal([&] { readCoursework(path); }), "");
  const Coursework saved = salvageCoursework(path);
  EXPECT_EQ(saved.name, "N");
  EXPECT_EQ(saved.workOn("a"), (LessonWork{{"one", {.script = "mine"}}, {"two", {.choice = 1}}}));
}

TEST(ScriptFollowing, FindsItAfterOtherMethodsHaveComeAndGone) {
  const MethodEntry plain{.spec = {"sgd"}};
  const MethodEntry own{.spec = scriptSpec("local a"), .colour = 1};
  const MethodEntry copy{.spec = own.spec, .colour = 2};
  const MethodEntry edited{.spec = scriptSpec("local b"), .colour = 1};
  EXPECT_EQ(followScript({plain, own}, 1, {plain, edited}), 1U);
  EXPECT_EQ(followScript({plain, own}, 1, {plain, own, edited}), 1U);
  EXPECT_EQ(followScript({plain, own, copy}, 1, {own, copy}), 0U);
  EXPECT_EQ(followScript({plain, own}, 1, {plain, copy, own}), 2U);
  EXPECT_EQ(followScript({plain, own, edited}, 1, {plain, edited}), std::nullopt);
}

Experiment experimentOnPasted(const std::string& fixture) {
  return {.problem = {.kind = ProblemKind::Logistic,
                      .data = {.source = "pasted data",
                               .embedded = SharedText(readFile(fixtureFile("work/" + fixture)))}}};
}

TEST(EmbeddedData, TwoTablesOfOneNameStayTwo) {
  const Experiment a = experimentOnPasted("pasteA.tsv");
  const Experiment b = experimentOnPasted("pasteB.tsv");
  const Experiment named{
      .problem = {.kind = ProblemKind::Logistic, .data = {.source = "breast-cancer"}}};
  Experiment namesake = a;
  namesake.problem.data.source = "breast-cancer";
  Lesson lesson{.title = "T"};
  for (const Experiment& each : {a, b, a, named, namesake})
    lesson.steps.push_back({.experiment = each});
  const Lesson read = parseLesson(JsonNode::parse(lessonText(lesson, {}), "lesson"), {});
  for (std::size_t k = 0; k < lesson.steps.size(); ++k)
    EXPECT_EQ(read.steps[k].experiment.problem.data.embedded,
              lesson.steps[k].experiment.problem.data.embedded)
        << k;
  EXPECT_EQ(read.steps[1].experiment.problem.data.source, "pasted data 2");

  Experiment compared = a;
  addComparedData(compared, b.problem);
  const Experiment back = parseExperiment(JsonNode::parse(experimentText(compared, {}), "e"), {});
  EXPECT_EQ(back.problem.data.embedded, a.problem.data.embedded);
  EXPECT_EQ(back.studies.comparison.value().data.at(0).on(back.problem).data.embedded,
            b.problem.data.embedded);
}

TEST(EmbeddedData, ALessonsComparisonCannotReachFarFilesEither) {
  const JsonNode root = JsonNode::parse(R"({"format": 1, "lesson": {"title": "T", "steps": [
    {"experiment": {"problem": {"kind": "logistic", "data": "breast-cancer"}, "methods": [],
     "studies": {"comparison": {"data": [{"data": "//host/share/rows.csv"}]}}}}]}})",
                                        "lesson");
  EXPECT_THAT(refusal([&] { parseLesson(root, {}); }), HasSubstr("must be inside it"));
}

TEST(StudentsCopy, OfEveryLessonOpensAndHoldsNoSolution) {
  for (const std::string& id : lessonIds()) {
    Lesson own = builtInLesson(id);
    own.id = "set-" + id;
    const std::string text = lessonText(studentsCopy(own), {});
    for (const char* key : {"right", "solution", "answer", "mistakes", "explanation"})
      EXPECT_THAT(text, testing::Not(HasSubstr(fmt::format("\"{}\":", key)))) << id;
    EXPECT_THAT(text, testing::Not(testing::ContainsRegex(R"("reply": "[^"])"))) << id;
    const Lesson copy = parseLesson(JsonNode::parse(text, id), {});
    EXPECT_EQ(copy, studentsCopy(own)) << id;
    EXPECT_EQ(lessonKey(copy), lessonKey(own));
    for (std::size_t k = 0; k < own.steps.size(); ++k) EXPECT_EQ(stepKey(copy, k), stepKey(own, k));
    EXPECT_THAT(refusal([&] { gradeLesson(copy, {}); }), HasSubstr("students' copy"));
  }
}

TEST(ValueNames, EveryOneCanBeReadAndHasWordsOfItsOwn) {
  for (const std::string& id : lessonIds()) {
    const Experiment& experiment = courseLesson(id).steps.back().experiment;
    for (const NamedValue& value : namedValuesOf(experiment)) {
      EXPECT_EQ(refusal([&] { checkLiveValue(value.expression, experiment); }), "") << id;
      EXPECT_EQ(liveValueName(value.expression, experiment), value.words);
    }
  }
  EXPECT_EQ(liveValueName("1.residual / 0.residual.min", openingExperiment()),
            "SARAH's residual ÷ SVRG's least residual");
  EXPECT_EQ(settingsInWords({{"0.step", "0.5/L"}, {"1.shown", "false"}}, openingExperiment()),
            "SVRG η = 0.5/L; SARAH is hidden");
}

std::vector<std::string> checkedFaults(const Lesson& lesson) {
  Monitor monitor;
  const auto hasOnlyAStart = [](const Results& /*results*/, Pictured part) {
    return part == Pictured::Start;
  };
  return fieldOfEach(checkLesson(lesson, hasOnlyAStart, monitor), &LessonFault::text);
}

TEST(LessonCheck, RunsEachChallengesStartAndSolution) {
  Lesson lesson{.title = "T", .usesTex = true};
  LessonStep& step = lesson.steps.emplace_back(LessonStep{.text = "From [the start](pic:start).",
                                                          .controls = {"0.inner"},
                                                          .experiment = openingExperiment()});
  Challenge& challenge = step.challenge.emplace(
      Challenge{"Do it.", {{"Low", "0.residual", {}, 1e-8}}, {}, {{"0.inner", "15"}}});
  EXPECT_THAT(checkedFaults(lesson), ElementsAre());
  challenge.goals[0].atMost = 1e9;
  EXPECT_THAT(checkedFaults(lesson), ElementsAre(HasSubstr("solved before any control has moved")));
  challenge.goals[0].atMost = 1e-8;
  challenge.solution = {{"0.inner", "149"}};
  step.text = R"([It](pic:table) has $\fracc12$ and @{7.residual} and @{0.residual}.)";
  step.prediction = {"", {{"a"}, {"b"}}};
  EXPECT_THAT(checkedFaults(lesson),
              UnorderedElementsAre(HasSubstr("The solution misses goal 1: SVRG's residual is "),
                                   HasSubstr("points at the stored gradients"), HasSubstr("fracc"),
                                   HasSubstr("7.residual"), HasSubstr("must be marked as right"),
                                   HasSubstr("The question has no words"),
                                   HasSubstr("quotes SVRG's residual, while the prediction")));
}

TEST(Challenges, ALinkedSliderCountsAsItMovesInTheWindow) {
  const LessonStep step{.controls = {"1.step"},
                        .experiment = linkedOpeningExperiment(),
                        .challenge = Challenge{.goals = {{"", "0.step*L", 0.29, 0.31}}}};
  const ChallengeVerdict verdict = runChallenge(step, {{"1.step", "0.3/L"}});
  EXPECT_EQ(verdict.objection, "");
  EXPECT_TRUE(verdict.solved);
}

TEST(LessonCheck, RunsEachExercisesSkeletonAndSolution) {
  Lesson lesson{.title = "T", .steps = {courseLesson("write-sarah").steps[2]}};
  EXPECT_THAT(checkedFaults(lesson), ElementsAre());
  LessonStep& step = lesson.steps[0];
  Exercise& exercise = step.exercise.value();
  const std::string skeleton = step.experiment.methods[exercise.method].spec.script->source;
  replaceScript(step.experiment, exercise.method, std::exchange(exercise.solution, skeleton));
  EXPECT_THAT(checkedFaults(lesson), ElementsAre(HasSubstr("The skeleton is SARAH already"),
                                                 HasSubstr("The solution is not SARAH. Line ")));
}

TEST(Grading, WorkUnderAnUnknownStepGetsANote) {
  const GradedFile file =
      gradeFile(courseLesson("write-svrg"), fixtureFile("work/renamed-step.json"), Monitor());
  EXPECT_EQ(std::ranges::count(file.grade.marks, true, &Mark::right), 3);
  EXPECT_THAT(file.grade.notes, ElementsAre(HasSubstr("\"The corection\" is not marked")));
}

TEST(Grading, TheProgramsOwnScriptGetsANote) {
  const Lesson& lesson = courseLesson("write-sarah");
  const auto notesOn = [&](const std::string& script) {
    return gradeLesson(lesson, {{stepKey(lesson, 2), {.script = script}}}).notes;
  };
  EXPECT_THAT(notesOn(std::string(methodSource({.id = "sarah"})) + "-- mine"),
              ElementsAre(HasSubstr("the program's own")));
  EXPECT_THAT(notesOn(lesson.steps[2].exercise.value().solution), ElementsAre());
}

TEST(ClassSummary, CountsVotesAndOneMistakeOnAnyLine) {
  Lesson lesson{.title = "T", .steps = {courseLesson("write-sarah").steps[2]}};
  LessonStep& step = lesson.steps[0];
  step.prediction = {"Which?", {{"a"}, {"b", "", true}, {"c"}}};
  const std::string wrong = step.experiment.methods[1].spec.script->source;
  std::vector<GradedFile> files;
  for (const StepWork& work : std::vector<StepWork>{{.choice = 0, .script = "not Lua"},
                                                    {.choice = 1, .script = wrong},
                                                    {.choice = 0, .script = "\n\n" + wrong},
                                                    {.script = step.exercise.value().solution}})
    files.push_back({.grade = gradeLesson(lesson, {{stepKey(lesson, 0), work}})});
  files.push_back({.trouble = "unreadable"});
  const std::vector<TaskSummary> tasks = summariseClass(lesson, files);
  ASSERT_EQ(tasks.size(), 2U);
  EXPECT_THAT(tasks[0].votes, ElementsAre(2, 1, 0));
  EXPECT_EQ(std::pair(tasks[1].right, tasks[1].attempted), (std::pair<Index, Index>(1, 4)));
  ASSERT_EQ(tasks[1].faults.size(), 2U);
  EXPECT_EQ(tasks[1].faults[0].text,
            "It adds the loop's full gradient. SARAH adds the previous estimate.");
  EXPECT_THAT(tasks[1].faults[0].students, ElementsAre(1, 2));
  EXPECT_EQ(files[2].grade.marks[1].fault.line, files[1].grade.marks[1].fault.line + 2);
}

}  // namespace
}  // namespace sarah::test
