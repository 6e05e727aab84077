#include <cmath>

#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(SarahVsSvrgRemarks, ErrorsPileUpWhileTheEstimateShrinks) {
  const Step loop = Step("sarah-vs-svrg", 1).plotting(Measure::EstimatorError);
  loop.expect("1.estimator_error/1.estimate_norm2", Gt(1e6));

  const Step errors("sarah-vs-svrg", 3);
  const double perStep = errors.shown("1.bias2/1.step");
  for (const Step& step : errors.along("1.step", {0.03, 0.7}, "/L", 6))
    step.expect("1.bias2/1.step", about(perStep, 1.6));
  // The shortest steps do not get to the end of their way.
  errors.with({{"1.step", "0.001/L"}}).expect("1.bias2/1.step", Lt(perStep / 3));
}

TEST(SarahVsSvrgRemarks, EachLoopGainsASimilarFactor) {
  const Step loops("sarah-vs-svrg", 5);
  EXPECT_LT(loops.samples(1).at(20)[Measure::Estimate],
            loops.samples(1).at(1)[Measure::Estimate] / 50);
  const std::vector<double> ends = loops.solved().atSnapshots(1, kResidual);
  const double early = ends.at(0) / ends.at(4);
  EXPECT_THAT(std::log(ends.at(4) / ends.at(8)), about(std::log(early), 1.3));
}

TEST(DriftRemarks, TheLossFallsWhileTheEstimateOutweighsItsError) {
  const Step climb = Step("drift", 4).plotting(Measure::EstimatorError);
  for (const Sample& sample : climb.samples(0)) {
    if (sample[Measure::Estimate] > 4 * sample[Measure::EstimatorError])
      EXPECT_LE(sample[Measure::Objective], climb.samples(0)[0][Measure::Objective]);
  }
  climb.expect("0.estimator_error/0.estimate_norm2", Gt(100));
  const Step bowls = Step("drift", 1).with({{"passes", "30"}});
  bowls.expect("0.residual.late/0.residual", about(1, 1.3));

  for (const Step& step : Step("drift", 5).along("0.step", {1e-3, 1.9}, "/L", 9)) {
    expectBoundHolds(step);
    const TheoremCheck& check = step.results().theory.value();
    EXPECT_LT(check.mean.back(), check.bound.back() / 3) << step.name();
  }
}

TEST(DriftRemarks, OnlyBothIngredientsTogetherSolveIt) {
  int solutions = 0;
  for (const Step& row : Step("drift", 6).along("0.step", {1e-3, 1}, "/L", 19)) {
    for (const Step& step : row.along("l2", {1e-3, 1e3}, "/n", 7)) {
      if (!step.solves()) continue;
      ++solutions;
      step.expect("0.step*L", Gt(0.1));
      step.expect("lambda*n", Lt(5));
    }
  }
  EXPECT_GT(solutions, 1);
}

TEST(InnerLoopRemarks, LongLoopsAreWaste) {
  const Step theorem = Step("inner-loop", 1).with({{"passes", "8"}});
  for (const Step& step : theorem.along("0.step", {1e-3, 1.99}, "/L", 9))
    step.expect("0.estimate_norm2.rise", Le(1));
  const Step truth("inner-loop", 3);
  const Step plain = truth.changed([](Experiment& e) {
    e.methods[2].spec = {"sgd", {{"step", Quantity::parse("0.5/L")}}};
  });
  plain.expect("0.residual.late/2.residual.late", about(1, 3));
  for (const Step& step : Step("inner-loop", 5).along("0.inner", {0.5, 1}, "n", 5))
    EXPECT_TRUE(step.solves()) << step.name();
}

TEST(RatesRemarks, TheLastIterateGainsOnlyWhileTheLoopMakesProgress) {
  const Step restarts("rates", 4);
  // The last third of each loop's updates, from the third loop on.
  for (const double end : {9, 12, 15, 21, 30}) {
    EXPECT_GT(restarts.between(1, kResidual, {end - 0.8, end - 0.5}),
              restarts.between(1, kResidual, {end - 0.35, end - 0.05}))
        << end;
  }
  const Step resting = Step("rates", 1).changed([](Experiment& e) {
    e.methods.push_back(e.methods[0]);
    e.methods[1].spec.parameters["restart"] = std::string("last");
    e.studies = {};
    e.passes = 850;
  });
  resting.withAll("inner", "500")
      .with({{"seeds", "101"}})
      .changed([](Experiment& e) { e.studies.seeds.median = true; })
      .expect("0.residual/1.residual", about(1, 3));
}

TEST(SarahPlusRemarks, TheRuleLiesBetweenGdAndPlainSarah) {
  const Step rule = Step("sarah-plus", 1).plotting(Measure::InnerLength);
  rule.expect("1.inner_length.max/1.inner", Lt(0.3));
  const Step eager("sarah-plus", 3);
  EXPECT_GT(eager.snapshotShare(0), 0.95);
  for (const NotedUpdate& noted : eager.pictured().histories[0].second.upTo(7 * 2000))
    EXPECT_FALSE(noted.errorSquared > noted.estimateSquared / 5) << noted.update;
  rule.with({{"1.gamma", "1e-30"}}).expect("1.residual/0.residual", about(1, 1.0001));

  const Step lengths("sarah-plus", 2);
  for (const Step& step : lengths.along("1.step", {0.1, 0.5}, "/L", 4))
    step.expect("1.inner_length.late*1.step/0.inner_length.late/0.step", Gt(0.9));

  const Step tuned = Step("sarah-plus", 4).plotting(Measure::InnerLength);
  tuned.expect("1.inner_length.late/0.inner", about(1, 1.5));
  for (const char* length : {"0.3n", "0.5n"})
    tuned.with({{"0.inner", length}}).expect("0.residual", about(tuned.shown("0.residual"), 10));
}

TEST(RaceRemarks, TheGapsAndTheirCauses) {
  const Step race("race", 1);
  for (const std::size_t k : {0, 1}) EXPECT_GT(race.snapshotShare(k), 0.5);
  race.expect("0.residual/4.residual", about(1e3, 10));
  for (const Step& step : Step("race", 2).along("1.step", {0.03, 0.2}, "/L", 7)) {
    if (step.solves()) step.expect("1.residual.rise", Lt(1.1));
  }
  Step("race", 5).with({{"passes", "60"}}).expect("1.test_error", about(0.09, 1.05));
}

TEST(InnerSizeRemarks, ShortLoopsGainInProportionAndLongOnesStillGain) {
  const Step sweep = Step("inner-size", 1).changed([](Experiment& e) { e.studies = {}; });
  const auto lateGain = [&](const char* length) {
    const std::vector<double> ends = sweep.with({{"0.inner", length}}).atSnapshots(0, kResidual);
    return std::log(ends.at(ends.size() - 9) / ends.back());
  };
  EXPECT_THAT(lateGain("0.1n") / lateGain("0.05n"), about(2, 1.3));

  const std::vector<double> floors = Step("inner-size", 2).atSnapshots(2, kResidual);
  EXPECT_THAT(floors.size(), testing::AnyOf(8U, 9U));
  EXPECT_TRUE(std::ranges::is_sorted(floors, std::greater()));
}

TEST(InnerSizeRemarks, WhereTheMapIsCoveredAndWhereItFails) {
  const Step last("inner-size", 3);
  const MapStudy study = last.experiment().studies.map.value();
  const auto stepOf = [&](const MapCell& cell) {
    return study.x.at(static_cast<double>(cell.column)).factor();
  };
  double shortest = kInfinity;
  for (const MapCell& cell : last.results().map) {
    const double loop = study.y.at(static_cast<double>(cell.row)).factor() * last.shown("n");
    if (cell.isCoveredBy(Theorem::SarahLast)) shortest = std::min(shortest, loop);
    if (cell.isCoveredBy(Theorem::Biased20)) EXPECT_LT(stepOf(cell), 0.15);
  }
  EXPECT_THAT(shortest / last.shown("kappa"), within(2, 3));
  const Step uniform("inner-size", 4);
  for (const MapCell& cell : uniform.results().map) {
    const double residual = cell.objective - uniform.results().baseline().value;
    if (stepOf(cell) > 2.5 && study.y.at(static_cast<double>(cell.row)).factor() > 0.5)
      EXPECT_GT(residual, 1e-2) << stepOf(cell);
    if (cell.isCoveredBy(Theorem::Sarah4)) EXPECT_LT(stepOf(cell), 1);
  }
}

TEST(InnerSizeRemarks, EverySolutionHasALongStep) {
  const Step data("inner-size", 5);
  EXPECT_GT(data.between(0, kResidual, {14, 14.5}), data.between(0, kResidual, {14.5, 14.99}));
  int solutions = 0;
  for (const Step& row : data.along("0.step", {0.1, 10}, "/L", 17)) {
    for (const Step& step : row.along("0.inner", {0.05, 20}, "n", 13)) {
      if (!step.solves()) continue;
      ++solutions;
      EXPECT_THAT(step.shown("0.step*L"), within(1.5, 5)) << step.name();
    }
  }
  EXPECT_GT(solutions, 3);
}

}  // namespace
}  // namespace sarah::test
