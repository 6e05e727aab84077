#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(BiasVarianceRemarks, TheDivisorShrinksTheCloudAndCalmsTheSwings) {
  const Step first = Step("bias-variance", 1).with({{"passes", "1.2"}});
  const double whole = first.inspected(0).variance;
  for (const Step& step : first.alongSlider("1.theta", 7)) {
    EXPECT_THAT(step.inspected(1).variance * step.shown("1.theta*1.theta"), about(whole, 1.0001))
        << step.name();
  }
  const Step middle("bias-variance", 2);
  middle.expect("1.residual.rise/2.residual.rise", Lt(0.7));
  const Step shorter("bias-variance", 3);
  shorter.expect("2.residual.rise", Lt(shorter.before().typical("2.residual.rise")));

  // Early in a loop the biased method has gone at least as far.
  const Step early = Step("bias-variance", 5).with({{"passes", "1.2"}});
  EXPECT_GE(early.endOf(1).norm(), early.endOf(0).norm());
}

TEST(BiasVarianceRemarks, EverySolutionHasBothChanges) {
  int solutions = 0;
  for (const Step& row : Step("bias-variance", 4).alongSlider("1.theta", 10)) {
    for (const Step& step : row.along("1.step", {0.1, 10}, "/L", 13)) {
      if (!step.solves()) continue;
      ++solutions;
      EXPECT_GT(step.shown("1.theta"), 1.5) << step.name();
      EXPECT_GT(step.shown("1.step/0.step"), 1.5) << step.name();
    }
  }
  EXPECT_GT(solutions, 1);
}

TEST(SargeRemarks, ItsNoiseFadesAndItIsNeverKickedOut) {
  const Step heals = Step("sarge", 1).plotting(Measure::Variance);
  heals.expect("1.variance.late/1.variance.max", Lt(1e-6));
  const Step tuned = Step("sarge", 3).plotting(Measure::EstimatorError);
  // By these passes both have made the same number of updates.
  EXPECT_LT(tuned.between(2, Measure::EstimatorError, {8, 12}),
            tuned.between(3, Measure::EstimatorError, {5, 7}));

  for (int seed = 1; seed <= 7; ++seed) {
    const Step corner = Step("sarge", 4).with({{"seed", std::to_string(seed)}});
    const auto inCorner = [](const Sample& sample) { return toVector(sample.w).isZero(0); };
    const std::vector<Sample>& path = corner.samples(1);
    EXPECT_TRUE(std::all_of(std::ranges::find_if(path, inCorner), path.end(), inCorner)) << seed;
  }
}

}  // namespace
}  // namespace sarah::test
