// Lesson files with activities, live values, verdicts, and a student's answers.

#include <cmath>

#include "core/course/coursework_file.h"
#include "core/course/glossary.h"
#include "core/course/grading.h"
#include "core/course/lesson_file.h"
#include "core/course/lesson_prose.h"
#include "core/course/live_values.h"
#include "core/course/verdicts.h"
#include "core/math/prose.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Kind = ProsePiece::Kind;

/// One bowl w²/2 from w = 8, so that GD with the step 1/2 halves w in each pass.
const std::string kBowl = R"("experiment": {
    "problem": {"kind": "quadratics", "components": [{"hessian": [[1]], "centre": [0]}]},
    "start": [8], "passes": 3, "methods": [{"id": "gd", "step": 0.5}], "view": {"target": 2.5}})";

Lesson lessonWith(const std::string& keys) {
  return parseLesson(JsonNode::parse(R"({"format": 1, "lesson": {"title": "T", "markup": "tex",
      "steps": [{"title": "S", )" + keys +
                                         kBowl + "}]}}",
                                     "lesson.json"),
                     {});
}

Lesson challengeLesson() {
  return lessonWith(R"("controls": ["0.step", "passes"], "challenge": {"solution": {"0.step": 1},
      "goals": [{"value": "0.residual", "at_most": 0.01}]},
      "prediction": {"choices": [{"text": "a"}, {"text": "b", "right": true}]},)");
}

TEST(Prose, FindsFormulasAndLeavesMoneyAndCodeAlone) {
  EXPECT_THAT(splitProse("If $x$ then$$y$$."),
              ElementsAre(ProsePiece{Kind::Text, "If "}, ProsePiece{Kind::Inline, "x"},
                          ProsePiece{Kind::Text, " then"}, ProsePiece{Kind::Display, "y"},
                          ProsePiece{Kind::Text, "."}));
  for (const char* plain : {"$5 or $6", "$5-$6", R"(\$x\$)", "`$x$`", "```\n$x$\n```", "$ x$",
                            "$x\n\ny$", "$$", "$$$$", "$$x$", "a $", "`open", "\\"})
    EXPECT_THAT(splitProse(plain), ElementsAre(ProsePiece{Kind::Text, plain}));
  EXPECT_EQ(spelledOut(R"(so $\eta^2$ and $\nosuch$)"), R"(so η² and \nosuch)");
}

TEST(Glossary, FindsWholeTermsAndPrefersTheLongest) {
  const std::vector<std::string> phrases{"SARAH", "SARAH+", "step", "step size"};
  std::vector<std::size_t> found;
  for (const PhraseMatch& match :
       findPhrases("Step sizes of SARAH+, BB-SARAH, SARAH’s steps, sarah and stepped", phrases))
    found.push_back(match.phrase);
  EXPECT_THAT(found, ElementsAre(3, 1, 0, 2));
  const std::vector<GlossaryTerm> own = glossaryFor({.glossary = {{"Seed", "Mine."}}});
  EXPECT_EQ(own.size(), courseGlossary().size());
  EXPECT_EQ(own[findTerms("Seed", own).at(0).phrase].entry.definition, "Mine.");
}

TEST(LiveValues, AreReadOffTheRun) {
  const Experiment bowl = lessonWith("").steps[0].experiment;
  const Results results = resultsOf(bowl);
  // The residuals are 32, 8, 2 and 0.5.
  for (const auto& [expression, value] : std::map<std::string, double>{{"0.residual", 0.5},
                                                                       {"0.residual.max", 32},
                                                                       {"0.residual.late", 1.25},
                                                                       {"0.residual.rise", 1},
                                                                       {"0.to_target", 2},
                                                                       {"0.updates", 3},
                                                                       {"0.step * L", 0.5},
                                                                       {"2/0.step/kappa", 4}})
    EXPECT_DOUBLE_EQ(liveValue(expression, results).value(), value) << expression;
  EXPECT_DOUBLE_EQ(
      liveValue("0.residual.rise", resultsOf(withSettings(bowl, {{"0.step", "3"}}))).value(), 64);
  EXPECT_FALSE(liveValue("0.residual", {.experiment = bowl}).has_value());
  EXPECT_TRUE(std::isnan(liveValue("1.residual", results).value()));
  EXPECT_THAT(refusal([&] { checkLiveValue("0.residul", bowl); }), HasSubstr(R"("0.residual")"));
  for (const char* bad : {"", "n/", "0.variance", "nan"})
    EXPECT_NE(refusal([&] { checkLiveValue(bad, bowl); }), "") << bad;
  EXPECT_EQ(withLiveValues("a @{n} b @{open", [](std::string_view /*name*/) { return "1"; }),
            "a 1 b @{open");
}

TEST(Challenges, CountOnlyFinishedRunsOfTheStepsOwnControls) {
  LessonStep step = challengeLesson().steps[0];
  EXPECT_FALSE(runChallenge(step, {}).solved);
  EXPECT_TRUE(runChallenge(step, {{"0.step", "0.9"}}).solved);
  EXPECT_FALSE(
      judgeChallenge(step, {.experiment = withSettings(step.experiment, {{"0.step", "1"}})})
          .solved);

  Experiment cheat = step.experiment;
  cheat.start = {0.01};
  const ChallengeVerdict verdict = judgeChallenge(step, resultsOf(cheat));
  EXPECT_FALSE(verdict.solved);
  EXPECT_THAT(verdict.objection, HasSubstr("other than this step's controls"));
  EXPECT_THAT(refusal([&] {
                runChallenge(step, {{"seed", "2"}});
              }),
              HasSubstr("not one of the step's"));
  EXPECT_THAT(refusal([&] { runChallenge(step, {{"passes", "1e9"}}); }), HasSubstr("to 1000"));

  LessonStep moved = step;
  moved.experiment.problem = {.kind = ProblemKind::Logistic, .data = {.source = "nowhere.csv"}};
  EXPECT_THAT(refusal([&] { runChallenge(moved, {}); }), HasSubstr("nowhere.csv"));

  // A run that diverges is neither large enough nor, as a divisor, small enough.
  for (const Goal& goal :
       {Goal{.value = "0.residual", .atLeast = 100}, Goal{.value = "1/0.residual", .atMost = 1}}) {
    step.challenge->goals = {goal};
    EXPECT_FALSE(runChallenge(step, {{"0.step", "1000"}, {"passes", "500"}}).solved) << goal.value;
  }
}

TEST(Exercises, NeedTheRightIteratesAtNoHigherCost) {
  const auto judge = [](const std::string& body) {
    return judgeExercise({.against = "sgd"},
                         "local eta = param('step', 0.1)\nwhile true do\n" + body + "\nend",
                         Monitor());
  };
  EXPECT_TRUE(judge("w = step(w, grad(sample(), w), eta)").solved);
  const ExerciseVerdict wasteful = judge("full_grad(w) w = step(w, grad(sample(), w), eta)");
  EXPECT_FALSE(wasteful.solved);
  EXPECT_THAT(wasteful.report, HasSubstr("cost no more"));
  EXPECT_THAT(judge("w = step(w, 2 * grad(sample(), w), eta)").report, HasSubstr("at update 1"));
  EXPECT_THAT(judge("w = stp(w)").report, HasSubstr("line 3"));
}

TEST(LessonActivities, AreRefusedWithTheCause) {
  for (const auto& [keys, cause] : std::map<std::string, std::string>{
           {R"("prediction": {"choices": [{}, {}]},)", "marked as right"},
           {R"("prediction": {"choices": [{"right": true}]},)", "two choices"},
           {R"("prediction": {"choices": [{"right": true}, {}], "before": {"0.stpe": 1}},)",
            "\"0.step\""},
           {R"("challenge": {"goals": []},)", "needs a goal"},
           {R"("challenge": {"goals": [{"value": "n"}]},)", "needs a bound"},
           {R"("challenge": {"goals": [{"value": "n", "at_least": 2, "at_most": 1}]},)",
            "nothing between"},
           {R"("challenge": {"goals": [{"value": "n", "at_most": 1}], "solution": {"seed": 2}},)",
            "controls"},
           {R"("exercise": {"method": 0, "against": "sgd"},)", "needs a script"}}) {
    EXPECT_THAT(refusal([given = keys] { lessonWith(given); }),
                testing::AllOf(HasSubstr(cause), HasSubstr("lesson.json")));
  }
  const Lesson faulty = lessonWith(R"("text": "$\\fracc12$ and @{kapa}",)");
  EXPECT_THAT(faultsOf(faulty, faulty.steps[0]),
              ElementsAre(HasSubstr(R"("kappa")"), HasSubstr(R"(nearest is \frac)")));
}

TEST(LessonActivities, AnUnfinishedDraftSurvivesSaving) {
  Lesson draft = lessonWith("");
  draft.steps[0].prediction = Prediction{.choices = {{}}};
  draft.steps[0].challenge = Challenge{.goals = {{}}, .hints = {""}};
  draft.steps[0].exercise = Exercise();
  draft.glossary.emplace_back();
  EXPECT_EQ(parseLessonDraft(JsonNode::parse(lessonText(draft, {}), "draft"), {}), draft);
}

TEST(Coursework, SurvivesSavingAndSaysWhereToGoOn) {
  Coursework work{.name = "Zoë \"Z\"", .latest = "sgd-noise"};
  work.lessons["own:T"]["S"] = {1,  {2, true, true}, {{"0.step", "1/L"}}, {1, false, false},
                                "", "-- é\n"};
  work.lessons["sgd-noise"]["One bowl at a time"] = {};
  EXPECT_EQ(parseCoursework(JsonNode::parse(courseworkText(work), "answers")), work);

  EXPECT_EQ(placeToResume({}).value().lessonId, "finite-sums");
  EXPECT_EQ(placeToResume(work).value().lessonId, "sgd-noise");
  EXPECT_EQ(placeToResume(work).value().step, 0U) << "seen, but its prediction is still open";
  work.lessons["sgd-noise"]["One bowl at a time"].choice = 0;
  EXPECT_EQ(placeToResume(work).value().step, 1U);

  EXPECT_EQ(lessonKey(courseLesson("drift")), "drift");
  Lesson twins{.title = "T", .steps = {{.title = "S"}, {.title = "S"}}};
  EXPECT_EQ(lessonKey(twins), "own:T");
  EXPECT_EQ(stepKey(twins, 1), "S #2");
}

TEST(Coursework, AStepKeepsItsKeyWhenItIsRenamedOrMoved) {
  Lesson lesson = challengeLesson();
  lesson.steps.resize(3, lesson.steps[0]);
  const Lesson untouched = lesson;
  changeKeepingKeys(lesson, [] {});
  EXPECT_EQ(lesson, untouched);
  changeKeepingKeys(lesson, [&] { lesson.steps[0].title = "New"; });
  changeKeepingKeys(lesson, [&] { std::swap(lesson.steps[1], lesson.steps[2]); });
  const auto reread = [&] { return parseLesson(JsonNode::parse(lessonText(lesson, {}), "l"), {}); };
  EXPECT_THAT((std::vector{stepKey(reread(), 0), stepKey(reread(), 1), stepKey(reread(), 2)}),
              ElementsAre("S", "S #3", "S #2"));
  lesson.steps[2].id = "S";
  EXPECT_THAT(reread, testing::ThrowsMessage<InputError>(HasSubstr("with those of step 1")));
}

/// The file has a right answer to every activity of release 57c9943, under that release's keys.
TEST(Grading, ReleasedAnswersKeepTheirMarks) {
  const Coursework released = readCoursework(fixtureFile("format-1/answers.json"));
  for (const auto& [id, answers] : released.lessons) {
    const Lesson& lesson = courseLesson(id);
    LessonWork unclaimed = answers;
    for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
      const auto found = unclaimed.extract(stepKey(lesson, k));
      if (!found) continue;
      SCOPED_TRACE(id + ": " + found.key());
      const StepWork& work = found.mapped();
      const LessonStep& step = lesson.steps[k];
      if (work.choice) EXPECT_TRUE(step.prediction.value().choices.at(*work.choice).right);
      // Other tests run each step's own solution.
      if (work.challenge.solved && work.settings != step.challenge.value().solution)
        EXPECT_TRUE(runChallenge(step, work.settings).solved);
      if (work.passingScript && work.passingScript != step.exercise.value().solution)
        EXPECT_TRUE(judgeExercise(*step.exercise, *work.passingScript, Monitor()).solved);
    }
    EXPECT_THAT(unclaimed, testing::IsEmpty()) << id << ": give a renamed step its old title as id";
  }

  Lesson copy = courseLesson("write-sgd");
  copy.steps[0].text = "As an earlier release had it.";
  EXPECT_THAT(toCsv(gradeFiles(copy, {fixtureFile("format-1/answers.json")}).table),
              HasSubstr(",4,4,1,1,1,1,0,0,\"The work was done in the built-in lesson"));
}

TEST(Calculation, IsJudgedSavedAndGraded) {
  const auto with = [](const std::string& keys) {
    return lessonWith(R"("calculation": {)" + keys + "},");
  };
  const Lesson lesson = with(
      R"("task": "t", "answer": -0.25, "mistakes": [{"value": 0, "reply": "zero"}, {"value": 4, "reply": "four"}])");
  EXPECT_EQ(parseLesson(JsonNode::parse(lessonText(lesson, {}), "l"), {}), lesson);
  const Calculation& asked = lesson.steps[0].calculation.value();
  for (const char* typed : {"-0.25", " −1 / 4 ", "-2.52e-1", "1/-4", "-25 %"})
    EXPECT_EQ(judgeCalculation(asked, typed).kind, CalculationVerdict::Kind::Right) << typed;
  for (const char* typed : {"", "-0,25", "1/0", "1/2/2", "nan", "inf", "%", "1/4%", "a quarter"})
    EXPECT_EQ(judgeCalculation(asked, typed).reply, kNoNumberReply) << typed;
  EXPECT_EQ(judgeCalculation(asked, "-0.253").reply, kWrongNumberReply);
  EXPECT_EQ(judgeCalculation(asked, "0").reply, "zero");
  EXPECT_EQ(judgeCalculation(asked, "3.99").reply, "four");

  for (const auto& [keys, cause] : std::map<std::string, std::string>{
           {R"("task": "t")", "needs its answer"},
           {R"("answer": 1, "tolerance": 1)", "tolerance"},
           {R"("answer": 1, "mistakes": [{"value": 2}])", "a reply"},
           {R"("answer": 205, "mistakes": [{"value": 207, "reply": "r"}])", "would count"}})
    EXPECT_THAT([&] { with(keys); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));

  const ScratchFolder folder;
  const auto answers = [&](const std::string& name, const std::string& number) {
    const StepWork work{.calculation = {1, false, true}, .number = number};
    return folder.write(name, courseworkText({name, {{"own:T", {{"S", work}}}}}));
  };
  EXPECT_THAT(toCsv(gradeFiles(lesson, {answers("a", "-1/4"), answers("b", "4")}).table),
              testing::AllOf(HasSubstr("calculation_1"), HasSubstr(R"("a",1,1,1,1,0,"")"),
                             HasSubstr(R"("b",0,1,0,1,0,"The calculation of step 1 is marked)")));
}

TEST(Grading, JudgesAfreshAndGivesEveryFileARow) {
  const ScratchFolder folder;
  const auto answers = [&](const std::string& name, const StepWork& work) {
    return folder.write("answers " + name.substr(1) + ".json",
                        courseworkText({name, {{"own:T", {{"S", work}}}}}));
  };
  const GradeSheet sheet = gradeFiles(
      challengeLesson(), {answers("=one", {1, {1, false, false}, {{"0.step", "0.9"}}}),
                          answers("+two", {0, {0, true, true}, {{"0.step", "0.1"}}}),
                          answers("-three", {}), folder.write("other.json", R"({"format": 1})")});
  EXPECT_EQ(sheet.unreadable, 1);
  EXPECT_THAT(
      toCsv(sheet.table),
      testing::AllOf(
          testing::StartsWith(
              "file,name,score,out_of,prediction_1,challenge_1,hints,solutions_seen,note\n"),
          HasSubstr(R"("'=one",2,2,1,1,1,0,"")"),
          HasSubstr(
              R"("'+two",0,2,0,0,0,1,"The challenge of step 1 is marked as solved, but fails.")"),
          HasSubstr(R"("'-three",0,2,,,0,0,"")"), HasSubstr("not a file of a student's answers")));
}

}  // namespace
}  // namespace sarah::test
