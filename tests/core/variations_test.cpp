#include "core/experiment/variations.h"

#include <gmock/gmock.h>

#include "core/course/lesson.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> valuesOf(const std::vector<Variation>& variations) {
  std::vector<std::string> values;
  values.reserve(variations.size());
  for (const Variation& variation : variations) values.push_back(variation.value);
  return values;
}

TEST(Ladder, HasRoundValuesAroundThePresentOne) {
  const Experiment opening = openingExperiment();
  const Constants constants = fiveQuadratics()->constants();
  const Ladder steps = ladderOf(opening, "1.step", constants);
  EXPECT_THAT(valuesOf(steps.rungs), ElementsAre("0.01/L", "0.02/L", "0.05/L", "0.1/L", "0.2/L",
                                                 "0.5/L", "1/L", "2/L", "5/L"));
  EXPECT_EQ(steps.rungs[steps.present].experiment, opening);
  EXPECT_EQ(steps.rungs[6].experiment.methods[1].spec.parameters.at("step"),
            ParameterValue(Quantity::parse("1/L")));
  EXPECT_THAT(valuesOf(ladderOf(opening, "1.inner", constants).rungs),
              ElementsAre("2", "5", "10", "20", "50", "100", "150", "200", "500"));
  EXPECT_THAT(valuesOf(ladderOf(opening, "0.importance", constants).rungs),
              ElementsAre("false", "true"));
  EXPECT_TRUE(ladderOf(opening, "start", constants).rungs.empty());
}

TEST(Ladder, GivesAComputedCountAsTheWholeNumberThatRuns) {
  Experiment experiment = openingExperiment();
  experiment.methods[0].spec = {"spider", {}};
  const Ladder batches = ladderOf(experiment, "0.batch", fiveQuadratics()->constants());
  EXPECT_EQ(batches.rungs.at(batches.present).value, "2") << "The default is sqrt(5).";
}

TEST(Ladder, OfEveryControlOfTheCourseHoldsTheStepItself) {
  for (const std::string& id : lessonIds()) {
    for (const LessonStep& step : courseLesson(id).steps) {
      for (const std::string& control : step.controls) {
        const Ladder ladder =
            ladderOf(step.experiment, control, problemFrom(step.experiment.problem)->constants());
        if (!ladder.rungs.empty())
          EXPECT_EQ(ladder.rungs.at(ladder.present).experiment, step.experiment)
              << id << " " << control;
      }
    }
  }
}

TEST(SweepOfValues, TakesARangeOrChoosesOne) {
  const auto sweep = [](const std::string& request) {
    return valuesOf(sweepOf(openingExperiment(), request, fiveQuadratics()->constants(), 3));
  };
  EXPECT_THAT(sweep("1.step"), ElementsAre("0.02/L", "0.2/L", "2/L"));
  EXPECT_THAT(sweep("0.inner=1:2"), ElementsAre("1", "2"));
  EXPECT_THAT(refusal([&] { sweep("7.step"); }), HasSubstr("This experiment has 0.step"));
  EXPECT_THAT(refusal([&] { sweep("0.step=1"); }), HasSubstr("not of the form"));
  EXPECT_THAT(refusal([&] { sweep("0.step=1/L:0.1/L"); }), HasSubstr("must rise"));
}

}  // namespace
}  // namespace sarah::test
