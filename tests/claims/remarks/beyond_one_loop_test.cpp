#include <cmath>

#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(LooplessRemarks, TheGapsAreThoseOfACoin) {
  const Step coin("loopless", 1);
  std::vector<double> gaps;
  std::vector<double> lateGaps;
  for (int seed = 1; seed <= 60; ++seed) {
    const Step run = coin.with({{"seed", std::to_string(seed)}});
    const std::vector<double> own = run.atSnapshots(1, Measure::InnerLength);
    gaps.insert(gaps.end(), own.begin(), own.end());
    lateGaps.insert(lateGaps.end(), own.begin() + std::ssize(own) / 2, own.end());
  }
  const auto shareAbove = [&](double length) {
    return (toVector(gaps).array() > length * coin.shown("1.inner")).cast<double>().mean();
  };
  EXPECT_NEAR(shareAbove(0.1), 0.9, 0.03);
  EXPECT_NEAR(shareAbove(1), 0.37, 0.04);
  EXPECT_NEAR(shareAbove(2), 0.14, 0.03);
  EXPECT_THAT(toVector(lateGaps).mean() / toVector(gaps).mean(), about(1, 1.1));
  EXPECT_GT(std::ranges::max(coin.overSeeds("1.residual.rise", 7)), 2);
  coin.expect("1.residual", Lt(1e-7));

  const Step rare("loopless", 5);
  EXPECT_THAT(rare.snapshotShare(0) * rare.shown("passes"), within(1, 8));
}

TEST(ImportanceRemarks, WeightingKeepsTheOptimumAndItsLead) {
  const Step weighted("importance", 2);
  EXPECT_LT((weighted.endOf(1) - weighted.optimum()).norm(), 1e-4);
  for (const Step& step : Step("importance", 1).along("0.step", {4, 10}, "/L", 3))
    step.expectDivergence(0);

  const Step fair("importance", 4);
  fair.expect("0.residual.rise", Lt(1.1));
  int solutions = 0;
  for (const Step& row : fair.along("0.step", {0.5, 10}, "/L", 7)) {
    for (const Step& step : row.along("0.inner", {0.06, 4}, "n", 7)) {
      if (!step.solves()) continue;
      ++solutions;
      EXPECT_GT(fair.shown("0.residual") / step.shown("0.residual"), 1000) << step.name();
      EXPECT_GT(step.shown("0.residual/1.residual"), 1000) << step.name();
    }
  }
  EXPECT_GT(solutions, 1);
}

TEST(AutoStepRemarks, WhatABadStartCostsAndAFixedStepWins) {
  const Step starts = Step("auto-step", 2).changed([](Experiment& e) { e.view.target = 1e-10; });
  const double usual = starts.with({{"0.step", "0.2/L"}}).typical("0.to_target");
  for (const Step& step : starts.alongSlider("0.step", 9)) {
    step.expect("0.residual", Lt(1e-12));
    // A loop takes three passes.
    step.expect("0.to_target", Lt(usual + 3 * 3.5));
  }
  const Step beaten("auto-step", 3);
  beaten.expect("1.step.late*L", within(0.1, 0.25));
  for (const Step& step : beaten.along("0.step", {0.1, 0.8}, "/L", 13)) {
    if (step.solves()) EXPECT_THAT(step.shown("0.to_target/1.to_target"), within(0.55, 0.8));
  }
}

TEST(PlateauRemarks, ThePlateauIsThatOfTheSurrogatesBottom) {
  const Step spring("plateau", 1);
  EXPECT_THAT(spring.between(1, kResidual, {15, 20}), about(spring.shown("1.residual"), 1.01));
  // With loops of one update it is GD on the surrogate.
  EXPECT_LT((spring.with({{"1.inner", "1"}}).endOf(1) - spring.endOf(1)).norm(), 1e-4);

  const Step levels("plateau", 2);
  EXPECT_GT(levels.endOf(1).norm(), 1.1 * levels.endOf(0).norm());
  EXPECT_LT(levels.endOf(1).norm(), levels.optimum().norm());

  const Step dilemma("plateau", 3);
  const auto aboveItsEnd = [](const Step& step) {
    return step.between(1, Measure::Gradient, {14, 20}) / step.shown("1.gradient_norm2");
  };
  EXPECT_LT(aboveItsEnd(dilemma.with({{"1.mu", "0.003"}})), aboveItsEnd(dilemma));
  for (const Step& step : dilemma.alongSlider("1.mu", 8)) {
    const double early =
        step.between(0, Measure::Gradient, {10, 20}) / step.between(1, Measure::Gradient, {10, 20});
    EXPECT_LT(std::min(early, step.shown("0.gradient_norm2/1.gradient_norm2")), 1.5) << step.name();
  }
  for (const Step& step : Step("plateau", 4).along("0.decay", {0.01, 0.25}, "", 6))
    EXPECT_TRUE(step.solves()) << step.name();
}

TEST(AccelerationRemarks, EachDipIsAPassingOfTheStar) {
  const Step bounces("acceleration", 1);
  const std::vector<Sample>& path = bounces.samples(1);
  int dips = 0;
  for (std::size_t k = 2; k + 1 < path.size(); ++k) {
    const auto loss = [&](std::size_t at) { return path[at][Measure::Objective]; };
    if (loss(k) > std::min(loss(k - 1), loss(k + 1))) continue;
    ++dips;
    EXPECT_LT(path[k - 1].w[0] * path[k + 1].w[0], 0);
  }
  EXPECT_GT(dips, 2);
  const Step flat("acceleration", 2);
  EXPECT_LT(flat.between(0, kResidual, {1, 2}), flat.before().between(0, kResidual, {1, 2}) / 5);
  EXPECT_EQ(Step("acceleration", 3).shown("0.updates"), 100);
  for (const Step& step : Step("acceleration", 5).along("l2", {1e-3, 1e3}, "/n", 13)) {
    if (step.solves()) EXPECT_GT(step.shown("kappa/n"), 5) << step.name();
  }
}

}  // namespace
}  // namespace sarah::test
