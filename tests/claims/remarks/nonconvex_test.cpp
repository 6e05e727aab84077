#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(FlatMinimaRemarks, TheRidgeDecidesTheWell) {
  const Step wells("flat-minima", 1);
  for (const double y : {-0.4, 0.0, 0.4}) {
    for (const double x : {-0.7, 0.0, 1.5, 2.8})
      EXPECT_GT(wells.with({{"start", fmt::format("{}, {}", x, y)}}).endOf(0)[0], 0.5) << x << y;
  }
  const Step wide = wells.with({{"start", "0.5, 0"}});
  EXPECT_GT((toVector(wide.samples(0).at(10).w) - wide.endOf(0)).norm(), 0.2);
  EXPECT_LT((toVector(wells.samples(0).at(10).w) - wells.endOf(0)).norm(), 0.01);
  Step("flat-minima", 3).solved().with({{"start", "1, 0"}}).expect("0.residual.max", Lt(0.01));
}

TEST(FlatMinimaRemarks, LongMovesLeaveALastingError) {
  const Step race = Step("flat-minima", 4).plotting(Measure::Bias).with({{"seeds", "1"}});
  const Step settled = race.withAll("step", "0.5/L").plotting(Measure::Variance);
  for (const int k : {1, 2}) {
    EXPECT_GT(race.typical(fmt::format("{}.bias2.max", k)), 1);
    settled.expect(fmt::format("{}.variance.late/0.variance.late", k), Lt(1e-6));
  }
  race.expect("0.bias2.max", Lt(1e-12));
}

TEST(NetworkRemarks, TheWeightsGrowAndOnlyShortLoopsLearn) {
  const Step fading("network", 2);
  EXPECT_GT(fading.endOf(0).norm(), 1.3 * fading.before().endOf(0).norm());
  Step("network", 3)
      .typicallyOf(3)
      .withAll("step", "0.2")
      .expect("1.objective/0.objective", within(3, 10));
  const double sgd = fading.shown("0.objective");
  for (const int length : {1, 2, 3, 4, 5, 6, 8, 10, 14, 20, 30, 100}) {
    const Step step = Step("network", 4).with({{"0.inner", std::to_string(length)}});
    if (length == 4 || length == 5) EXPECT_TRUE(step.solves()) << length;
    if (!step.solves()) continue;
    EXPECT_LT(length, 14);
    EXPECT_GT(step.shown("0.objective"), 10 * sgd) << length;
  }
}

TEST(NonconvexBbRemarks, BothEndNearStationaryPoints) {
  const Step thrown("nonconvex-bb", 1);
  thrown.expect("0.gradient_norm2/0.gradient_norm2.max", Lt(1e-3));
  EXPECT_GT(thrown.endOf(1).norm(), 100 * thrown.endOf(0).norm());
  for (const Step& step : Step("nonconvex-bb", 2).along("1.stabiliser", {0.5, 50}, "L/n", 5)) {
    step.expect("1.step.late*1.inner*1.stabiliser", Le(1.0001));
    if (step.solves()) step.expect("1.objective/0.objective", about(1, 1.1));
  }
}

TEST(NnPcaRemarks, ExaggerationHasNarrowLimits) {
  const Step tiny("nn-pca", 2);
  EXPECT_GT(tiny.with({{"0.step", "1/L"}}).typical("0.residual"), 1e-3);
  const double plain = Step("nn-pca", 3).shown("0.to_target");
  for (const Step& step : Step("nn-pca", 3).along("0.theta", {0.002, 1}, "", 19)) {
    if (!step.solves()) continue;
    EXPECT_LT(step.shown("0.theta"), 0.05);
    EXPECT_GT(step.shown("0.to_target"), 0.55 * plain) << step.name();
  }
}

TEST(SuccessorsRemarks, TheEndsOfTheirDials) {
  const Step squares("successors", 1);
  EXPECT_THAT(squares.samples(0).at(2)[Measure::MeanSquaredError],
              about(squares.samples(1).at(2)[Measure::MeanSquaredError], 1.0001));

  const Step storm("successors", 4);
  const auto errorOf = [](const Step& step) {
    return step.between(0, Measure::EstimatorError, {8, 12});
  };
  EXPECT_GT(errorOf(storm), 3 * errorOf(storm.solved()));
  EXPECT_GT(errorOf(storm.with({{"0.forget", "1"}})), 3 * errorOf(storm.solved()));
  for (const Step& step : storm.along("0.forget", {1e-3, 1}, "", 10))
    EXPECT_GT(step.shown("0.residual.late"), 1e-4) << step.name();

  const Step race("successors", 5);
  for (const char* batch : {"1.batch", "2.batch"}) race.expect(batch, about(24, 1.03));
}

}  // namespace
}  // namespace sarah::test
