// The built-in course as a whole: its shape, its order of terms, and its activities.

#include <cmath>
#include <iterator>
#include <regex>
#include <set>
#include <sstream>

#include "core/course/glossary.h"
#include "core/course/lesson_prose.h"
#include "core/course/live_values.h"
#include "core/course/verdicts.h"
#include "core/math/prose.h"
#include "core/math/tex.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::IsEmpty;

std::vector<ProsePiece> piecesOf(const std::string& text) {
  return splitProse(withLiveValues(text, [](std::string_view /*expression*/) { return "1"; }));
}

std::vector<std::string> allProseOf(const Lesson& lesson) {
  std::vector<std::string> texts = proseAroundSteps(lesson);
  texts.insert(texts.end(), {lesson.title, lesson.summary});
  for (const LessonStep& step : lesson.steps) {
    texts.push_back(step.title);
    std::ranges::copy(proseOf(step), std::back_inserter(texts));
  }
  return texts;
}

Index wordsIn(const std::string& text) {
  std::istringstream words(spelledOut(text));
  return std::distance(std::istream_iterator<std::string>(words), {});
}

class CourseLesson : public testing::TestWithParam<std::string> {
 protected:
  const Lesson& lesson = courseLesson(GetParam());
  const std::ptrdiff_t place = std::ranges::find(lessonIds(), GetParam()) - lessonIds().begin();

  bool isTaughtBy(const std::string& id) const {
    return std::ranges::find(lessonIds(), id) - lessonIds().begin() <= place;
  }
};

TEST_P(CourseLesson, HasAGoalStepsWithSomethingToDoAndASummary) {
  EXPECT_FALSE(lesson.goal.empty() || lesson.recap.empty() || lesson.summary.empty());
  EXPECT_EQ(lesson.assumes.empty(), place == 0);
  for (const std::string& id : lesson.assumes)
    EXPECT_TRUE(isTaughtBy(id) && id != GetParam()) << id;
  EXPECT_THAT(lesson.steps.size(), testing::AllOf(testing::Ge(4), testing::Le(8)));
  const std::vector<PredictionChoice>& closing = lesson.closing.value().choices;
  EXPECT_EQ(std::ranges::count(closing, true, &PredictionChoice::right), 1);
  EXPECT_EQ(std::ranges::count(closing, "", &PredictionChoice::reply), 0);
  for (const LessonStep& step : lesson.steps) {
    SCOPED_TRACE(step.title);
    EXPECT_THAT(wordsIn(step.text), testing::AllOf(testing::Ge(75), testing::Le(200)));
    EXPECT_FALSE(step.key.empty());
    EXPECT_TRUE(step.prediction || step.sketch || step.calculation || step.challenge ||
                step.exercise || !step.answer.empty());
    EXPECT_THAT(faultsOf(lesson, step), IsEmpty());
    if (!step.prediction) continue;
    EXPECT_EQ(std::ranges::count(step.prediction->choices, true, &PredictionChoice::right), 1);
    EXPECT_EQ(std::ranges::count(step.prediction->choices, "", &PredictionChoice::reply), 0);
  }
}

TEST_P(CourseLesson, UsesNoTermOrSymbolBeforeItIsIntroduced) {
  std::set<std::string> symbols;
  for (const GlossaryTerm& term : courseGlossary()) {
    if (isTaughtBy(term.lessonId))
      symbols.insert(term.entry.symbols.begin(), term.entry.symbols.end());
  }
  for (const std::string& text : allProseOf(lesson)) {
    for (const ProsePiece& piece : piecesOf(text)) {
      if (piece.kind != ProsePiece::Kind::Text) {
        for (const std::string& symbol : symbolsOf(parseTex(piece.text)))
          EXPECT_TRUE(symbols.contains(symbol)) << symbol << " in " << piece.text;
        continue;
      }
      EXPECT_EQ(piece.text.find_first_of("$^"), piece.text.npos) << piece.text;
      for (const PhraseMatch& match : findTerms(piece.text, courseGlossary())) {
        const GlossaryTerm& term = courseGlossary()[match.phrase];
        EXPECT_TRUE(isTaughtBy(term.lessonId)) << term.entry.term << " in " << piece.text;
      }
    }
  }
}

TEST_P(CourseLesson, RunsOnlyMethodsThatHaveBeenIntroduced) {
  for (const LessonStep& step : lesson.steps) {
    for (const MethodEntry& entry : step.experiment.methods) {
      if (entry.spec.script) continue;
      const std::string& name = methodInfo(entry.spec).name;
      const std::vector<PhraseMatch> found = findTerms(name, courseGlossary());
      EXPECT_TRUE(!found.empty() && isTaughtBy(courseGlossary()[found[0].phrase].lessonId)) << name;
    }
  }
}

TEST_P(CourseLesson, QuotesOnlyValuesThatItsRunsHave) {
  for (const LessonStep& step : lesson.steps) {
    const auto check = [&](const std::vector<std::string>& texts, const Experiment& experiment) {
      std::optional<Results> results;
      for (const std::string& text : texts) {
        withLiveValues(text, [&](std::string_view expression) {
          if (!results) results = resultsOf(experiment);
          EXPECT_TRUE(std::isfinite(liveValue(expression, *results).value())) << expression;
          return "";
        });
      }
    };
    check(proseOf(step), step.experiment);
    if (step.prediction) check({step.text}, withSettings(step.experiment, step.prediction->before));
  }
}

TEST_P(CourseLesson, HasTasksWhoseStartFailsAndWhoseSolutionPasses) {
  for (const LessonStep& step : lesson.steps) {
    SCOPED_TRACE(step.title);
    if (step.challenge) {
      EXPECT_FALSE(runChallenge(step, {}).solved);
      const ChallengeVerdict verdict = runChallenge(step, step.challenge->solution);
      EXPECT_TRUE(verdict.solved) << verdict.goals[0].value.value_or(kNaN);
      EXPECT_FALSE(step.challenge->hints.empty() || step.challenge->explanation.empty());
    }
    if (step.exercise) {
      const Script& skeleton = *step.experiment.methods[step.exercise->method].spec.script;
      const ExerciseVerdict start = judgeExercise(*step.exercise, skeleton.source, Monitor());
      EXPECT_FALSE(start.solved);
      EXPECT_THAT(start.report, testing::HasSubstr("parts from"));
      const ExerciseVerdict end = judgeExercise(*step.exercise, step.exercise->solution, Monitor());
      EXPECT_TRUE(end.solved) << end.report;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Course, CourseLesson, testing::ValuesIn(lessonIds()),
                         [](const testing::TestParamInfo<std::string>& lesson) {
                           return std::regex_replace(lesson.param, std::regex("-"), "_");
                         });

TEST(Course, GivesEachSymbolAndTermOneMeaning) {
  std::set<std::string> seen;
  for (const GlossaryTerm& term : courseGlossary()) {
    EXPECT_TRUE(seen.insert(term.entry.term).second) << term.entry.term;
    for (const std::string& symbol : term.entry.symbols)
      EXPECT_TRUE(seen.insert(symbol).second) << symbol;
  }
}

TEST(Course, SpreadsItsRightAnswersOverThePlaces) {
  std::array<int, 3> rightAt{};
  for (const std::string& id : lessonIds()) {
    for (const LessonStep& step : courseLesson(id).steps) {
      if (!step.prediction) continue;
      const auto& choices = step.prediction->choices;
      ++rightAt.at(std::ranges::find_if(choices, &PredictionChoice::right) - choices.begin());
    }
  }
  EXPECT_LT(std::ranges::max(rightAt), 2 * std::ranges::min(rightAt));
}

TEST(LessonFaults, AreFoundInTheGoalTheSummaryAndDefinitionsToo) {
  Lesson lesson = courseLesson("drift");
  EXPECT_THAT(faultsAroundSteps(lesson), testing::IsEmpty());
  lesson.goal = "$\\frac{1$";
  lesson.recap = "It ends at @{7.residual}.";
  EXPECT_THAT(faultsAroundSteps(lesson),
              testing::ElementsAre(testing::HasSubstr("frac"), testing::HasSubstr("7.residual")));
}

}  // namespace
}  // namespace sarah::test
