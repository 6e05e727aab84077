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
