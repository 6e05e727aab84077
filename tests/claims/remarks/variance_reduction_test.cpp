#include <cmath>

#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(ControlVariatesRemarks, TheDotsBalanceWhereverTheSnapshotIs) {
  for (const char* place : {"-4, 3", "1, 1", "-3, -1", "0, -1.5", "-2.9, -0.5"}) {
    const Step step = Step("control-variates", 3).with({{"mechanism.snapshot", place}});
    const UpdatePose& pose = step.pictured().pose;
    EXPECT_LT(step.shown("dots.bias2"), 1e-22) << place;
    EXPECT_LE(step.shown("dots.variance"),
              step.shown("L*L") * squaredLength(pose.iterate - pose.snapshot));
    EXPECT_GT(
        step.with({{"mechanism.rule", "sgd"}, {"mechanism.iterate", place}}).shown("dots.variance"),
        2);
  }
}

TEST(ControlVariatesRemarks, WhatSnapshotsCostAndGain) {
  const Step loops("control-variates", 4);
  EXPECT_GT(loops.with({{"1.inner", "2"}}).snapshotShare(1), 0.5);
  for (const char* length : {"10", "13", "17", "20"})
    EXPECT_TRUE(loops.with({{"1.inner", length}}).solves()) << length;

  const Step cost("control-variates", 5);
  EXPECT_THAT(cost.snapshotShare(2), about(1.0 / 3, 1.1));
  const std::vector<double> ends = cost.atSnapshots(2, kResidual);
  EXPECT_GT(std::log10(ends.front() / ends.back()), static_cast<double>(ends.size() - 1));
  for (const Step& step : cost.along("2.step", {6, 10}, "/L", 3))
    EXPECT_GT(step.typical("2.residual/1.residual.late"), 1) << step.name();
  const Step averaged = Step("taming-noise", 5).with({{"passes", "1000"}});
  averaged.typicallyOf(3).expect("2.residual.late", about(1e-5, 5));
}

TEST(TablesRemarks, StaleEntriesSwingButLeaveNoFloor) {
  EXPECT_GT(medianOf(Step("tables", 3).overSeeds("1.residual.rise", 7)), 2);
  const Step race = Step("tables", 4).with({{"passes", "60"}, {"seeds", "1"}});
  for (const char* residual : {"1.residual", "2.residual"}) race.expect(residual, Lt(1e-14));

  const Step saga("tables", 5);
  EXPECT_EQ(saga.shown("0.step"), Step("momentum-adam", 5).shown("0.step"));
  for (const Step& step : saga.along("0.step", {0.2, 1}, "/L", 7))
    step.expect("0.residual", Lt(1e-9));
  // A pass leaves the share 1/e of the table as it was, and no step size gains much more than that.
  for (const Step& step : saga.alongSlider("0.step", 17))
    EXPECT_GT(step.typical("0.residual"), std::exp(-1.5 * 20)) << step.name();
}

}  // namespace
}  // namespace sarah::test
