#include "core/analysis/search/candidate_run.h"

#include <gmock/gmock.h>

#include "tests/support/problems.h"

namespace sarah::test {
namespace {

class Candidate : public testing::Test {
 protected:
  Experiment experiment = openingExperiment();
  std::shared_ptr<const Problem> problem = fiveQuadratics();
  Monitor monitor;
  Heat heat{*problem, trialOf(experiment, 0), monitor};
  Index budget = callBudget(experiment.passes, problem->n());
};

TEST_F(Candidate, EndsWhereTheWindowsRunDoesHoweverItIsStagedOrRestarted) {
  const double shown = resultsOf(experiment).traces[1].outcome.objective;
  CandidateRun staged(heat, experiment.methods[1].spec);
  staged.scoreAt(budget / 7);
  staged.rest();
  staged.advanceTo(budget / 2);
  EXPECT_EQ(staged.scoreAt(budget), shown);
  staged.retire();
  EXPECT_EQ(staged.scoreAt(budget), shown);
}

TEST_F(Candidate, IsOutExactlyWhereTheWindowSaysThatItDiverged) {
  int diverged = 0;
  for (const char* step : {"0.5/L", "1/L", "1.5/L", "2/L", "2.5/L", "4/L", "50/L"}) {
    for (MethodEntry& entry : experiment.methods)
      entry.spec.parameters["step"] = Quantity::parse(step);
    const Results results = resultsOf(experiment);
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      CandidateRun run(heat, experiment.methods[k].spec);
      run.scoreAt(budget);
      EXPECT_EQ(run.isOut(), results.traces[k].outcome.status == RunStatus::Diverged) << step;
      diverged += run.isOut() ? 1 : 0;
    }
  }
  EXPECT_THAT(diverged, testing::AllOf(testing::Gt(2), testing::Lt(12)));
}

TEST_F(Candidate, GoesNoFurtherOnceItHasSolvedTheProblem) {
  heat.enough = optimumOf(*problem).value + 1e-3;
  CandidateRun run(heat, {"gd", {}});
  EXPECT_EQ(run.scoreAt(budget / 2), heat.enough);
  run.scoreAt(budget);
  EXPECT_EQ(run.score(), Score(heat.enough, budget / 2));
  EXPECT_LT(run.calls(), budget);
}

}  // namespace
}  // namespace sarah::test
