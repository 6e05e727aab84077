#include <Eigen/Eigenvalues>
#include <cmath>
#include "core/problems/linear_model.h"
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

/// How many of the seeds end in the wide well.
Index escapes(const Step& step, std::size_t method) {
  return std::ranges::count_if(step.results().seeds.at(method).value().finals,
                               [](const std::vector<double>& w) { return w[0] > 0; });
}

TEST(FlatMinimaClaims, TheSharpWellIsTheNoisyOne) {
  const Step wells("flat-minima", 1);
  EXPECT_LT(wells.endOf(0)[0], -1.3);
  EXPECT_LT(wells.with({{"start", "-1, 0"}}).endOf(0)[0], -1.3);
  EXPECT_GT(wells.with({{"start", "-0.7, 0"}}).endOf(0)[0], 0.5);

  const Problem& problem = *wells.results().problem;
  const Vector narrow = wells.endOf(0);
  const Vector wide = wells.with({{"start", "1, 0"}, {"passes", "1000"}}).endOf(0);
  const auto curvature = [&](const Vector& w) {
    return problem.smoothGradient(w + Eigen::Vector2d(1e-3, 0))[0] / 1e-3;
  };
  EXPECT_GT(curvature(narrow), 10 * curvature(wide));
  EXPECT_THAT(
      problem.meanSquaredComponentGradient(narrow) / problem.meanSquaredComponentGradient(wide),
      within(200, 1000));
  EXPECT_NEAR(problem.objective(narrow), -0.90, 0.005);
  EXPECT_NEAR(problem.objective(wide), -0.96, 0.005);

  const Step still("flat-minima", 2);
  still.before().expect("0.objective.late", within(-0.88, -0.8));
  still.expect("0.residual.late", Lt(1e-3));
}

TEST(FlatMinimaClaims, TheStepSizeDecidesTheEscape) {
  const Step shake("flat-minima", 3);
  shake.with({{"0.step", "3/L"}}).expect("0.objective.late", Gt(shake.shown("0.objective.late")));
  EXPECT_EQ(escapes(shake.with({{"0.step", "5/L"}}), 0), 20);

  const Step race("flat-minima", 4);
  EXPECT_EQ(escapes(race, 0), 0);
  const Step shorter = race.withAll("step", "2/L");
  const Step shortest = race.withAll("step", "0.5/L");
  for (const std::size_t k : {1, 2}) {
    EXPECT_GT(escapes(race, k), 65);
    EXPECT_LT(escapes(shorter, k), 20);
    EXPECT_LT(escapes(shortest, k), 3);
  }
  std::vector<Index> leads;
  for (const char* step : {"2/L", "2.5/L", "2.7/L", "3/L"}) {
    const Step other = race.withAll("step", step);
    leads.push_back(escapes(other, 2) - escapes(other, 1));
  }
  EXPECT_THAT(leads, testing::AllOf(testing::Contains(Gt(0)), testing::Contains(Lt(0))));
}

TEST(NetworkClaims, SgdHasNoFloorToRemove) {
  const Step digits = Step("network", 1).typicallyOf(3);
  EXPECT_GT(digits.between(0, Measure::Objective, {15, 20}),
            1.3 * digits.between(0, Measure::Objective, {25, 30}));
  for (const int k : {1, 2}) {
    digits.expect(fmt::format("{}.objective/0.objective", k), within(3, 8));
    digits.expect(fmt::format("{}.updates/0.updates", k), about(0.25, 1.15));
  }
  for (const int k : {0, 1, 2}) digits.expect(fmt::format("{}.test_error", k), within(0.01, 0.035));
  const double sameUpdates = digits.shown("passes*1.updates/0.updates");
  EXPECT_THAT(digits.between(0, Measure::Objective, {sameUpdates - 1, sameUpdates + 1}),
              about(digits.shown("1.objective"), 1.4));

  const Step fading = Step("network", 2).typicallyOf(3);
  fading.expect("d/n", Gt(1));
  fading.expect("0.estimate_norm2.late", Lt(fading.between(0, Measure::Estimate, {0, 1}) / 100));
  fading.expect("0.objective", Lt(0.01));
}

TEST(NetworkClaims, SarahNeedsShortStepsOrShortLoops) {
  const Step fragile = Step("network", 3).typicallyOf(3);
  fragile.expect("1.objective", Gt(2.25));
  fragile.expect("1.estimate_norm2.max", Gt(10 * fragile.samples(1)[1][Measure::Estimate]));
  fragile.withAll("step", "0.3").expect("1.objective/0.objective", within(3, 10));

  const Step rescue = Step("network", 4).typicallyOf(3);
  rescue.expect("n/32", about(45, 1.01));
  rescue.with({{"0.inner", "20"}}).expect("0.objective", Gt(1));
  rescue.solved().expect("0.objective", within(0.05, 0.25));
}

/// How many of 20 seeds end with a loss as low as a good run's.
Index goodEnds(const Step& step, int method) {
  return std::ranges::count_if(step.overSeeds(fmt::format("{}.objective", method), 20),
                               [](double loss) { return loss < 0.125; });
}

TEST(NonconvexBbClaims, AnUncappedStepFailsWithATinyGradient) {
  const Step thrown("nonconvex-bb", 1);
  thrown.expect("1.gradient_norm2/0.gradient_norm2", Lt(1e-24));
  thrown.expect("1.objective", within(0.4, 0.6));
  EXPECT_EQ(thrown.between(1, Measure::Objective, {0, 0}), 0.25);
  EXPECT_EQ(goodEnds(thrown, 1), 0);

  const Step capped("nonconvex-bb", 2);
  capped.expect("1.objective", Gt(0.4));
  capped.with({{"1.stabiliser", "0.5L/n"}}).expect("1.objective", Gt(0.12));
  capped.solved().expect("1.step.max*L", Le(0.5001));
  capped.solved().expect("1.objective/0.objective", about(1, 1.02));
}

TEST(NonconvexBbClaims, TheCapGuardsMostAndThePullTheRest) {
  const Step pull("nonconvex-bb", 3);
  EXPECT_EQ(goodEnds(pull, 0), 20);
  EXPECT_THAT(goodEnds(pull, 1), testing::AllOf(Ge(8), Le(16)));
  EXPECT_LT(pull.overSeeds("1.objective/0.objective", 1)[0], 1);
  EXPECT_THAT(pull.overSeeds("1.step.max*L", 20), testing::Each(Le(1.0001)));

  const Step theorem("nonconvex-bb", 4);
  theorem.expect("1.mu/0.mu", Gt(1000));
  theorem.expect("2.gradient_norm2/0.gradient_norm2", Gt(10));
  theorem.expect("1.gradient_norm2/2.gradient_norm2", Gt(100));
  const Step middle = theorem.with({{"1.mu", "0.001"}});
  middle.expect("1.gradient_norm2/0.gradient_norm2", Gt(1));
  middle.expect("1.gradient_norm2/2.gradient_norm2", Lt(1));
  const Step sharper = theorem.with({{"1.mu", "0.085Lmean"}});
  sharper.expect("1.gradient_norm2/2.gradient_norm2", Gt(1));
  EXPECT_LT(sharper.shown("1.gradient_norm2"), theorem.shown("1.gradient_norm2"));
  // The loss's second derivative is at least −0.1203, along each row.
  const FeatureMatrix& rows =
      dynamic_cast<const LinearModel&>(*theorem.results().problem).features();
  Matrix moments = Matrix::Zero(40, 40);
  for (Index i = 0; i < rows.rows(); ++i) {
    Vector row = Vector::Zero(40);
    rows.row(i).addTo(1, row.data());
    moments += row * row.transpose() / static_cast<double>(rows.rows());
  }
  EXPECT_THAT(
      theorem.shown("Lmean") / (0.1203 * moments.selfadjointView<Eigen::Lower>().operatorNorm()),
      about(13, 1.05));
  // Thirty loops of three passes each, against thirty updates of GD.
  const Step descent = theorem.changed([](Experiment& e) {
    e.methods = {{.spec = {"gd"}}};
    e.passes = 30;
  });
  theorem.expect("1.gradient_norm2", Gt(descent.shown("0.gradient_norm2")));
}

TEST(NnPcaClaims, ExaggerationStandsInForALongerStep) {
  const Step disc("nn-pca", 1);
  const Vector end = disc.endOf(0);
  EXPECT_NEAR(end.norm(), 1, 1e-12);
  const Vector downhill = -disc.results().problem->smoothGradient(end);
  EXPECT_GT(downhill.norm(), 0.5);
  EXPECT_GT(downhill.normalized().dot(end), 0.99);

  const Step tiny("nn-pca", 2);
  tiny.expect("0.to_target/1.to_target", within(0.75, 0.8));
  tiny.expect("2.to_target/1.to_target", within(1, 1.05));
  tiny.expect("1.to_target", about(28.5, 1.03));

  const Step further("nn-pca", 3);
  further.expect("0.to_target", about(110, 1.03));
  further.with({{"0.theta", "0.01"}}).expect("0.to_target", within(0.55 * 110, 0.66 * 110));
  further.with({{"0.theta", "0.003"}}).expect("0.residual", Gt(1e-3));

  const Step race("nn-pca", 5);
  const auto updatesToTarget = [&](std::size_t k) {
    const std::vector<Sample>& samples = race.samples(k);
    const auto found = std::ranges::find_if(samples, [&](const Sample& sample) {
      return sample[Measure::Objective] - race.results().baseline().value <= 1e-8;
    });
    return static_cast<double>(samples.at(found - samples.begin()).updates);
  };
  for (const std::size_t k : {1, 2})
    EXPECT_THAT(updatesToTarget(k), about(updatesToTarget(0), 1.04));
  EXPECT_LT(updatesToTarget(3), 0.85 * updatesToTarget(0));
  EXPECT_THAT(updatesToTarget(4) / updatesToTarget(3), within(0.8, 1));
  race.expect("3.to_target/0.to_target", Lt(1));
  race.expect("0.to_target/4.to_target", Lt(1));

  const Step longer("nn-pca", 4);
  EXPECT_THAT(longer.shown("1.step") / tiny.shown("1.step"), about(7, 1.05));
  longer.expect("0.to_target", about(12, 1.2));
  for (const char* passes : {"1.to_target", "2.to_target"}) longer.expect(passes, about(8, 1.15));
}

TEST(SuccessorsClaims, RecursionHasTheSmallerError) {
  const Step squares("successors", 1);
  // One pass for the full gradient, then 2.5 updates in each.
  const auto errorAt = [&](std::size_t k, double updates) {
    return squares.between(k, Measure::MeanSquaredError,
                           {0.9 + updates / 2.5, 1.1 + updates / 2.5});
  };
  EXPECT_THAT(errorAt(0, 90) / errorAt(0, 9), about(100, 1.3));
  EXPECT_THAT(errorAt(1, 90) / errorAt(1, 9), about(10, 1.3));
  squares.expect("0.mse/1.mse", about(100));

  const Step page("successors", 2);
  page.expect("1.batch*1.batch/n", about(1, 1.05));
  page.expect("0.residual/1.residual", Gt(1000));
  const Step descent = page.with({{"passes", fmt::format("{}", page.shown("1.updates"))}});
  EXPECT_THAT(std::log(page.shown("1.residual")) / std::log(descent.shown("0.residual")),
              within(0.75, 1));
}

TEST(SuccessorsClaims, TheyWinNoEasyRace) {
  const Step spider("successors", 3);
  spider.expect("0.objective", Gt(0.3));
  spider.with({{"1.radius", "0.02"}}).expect("1.objective", Gt(0.125));
  spider.solved().expect("1.updates", within(200, 999));
  for (const char* step : {"100/L", "10000/L"})
    spider.solved().with({{"1.step", step}}).expect("1.objective", Lt(0.116));

  const Step storm("successors", 4);
  storm.expect("0.residual.late", Gt(0.01));
  for (const char* rate : {"0.001", "0.003", "0.01", "0.1", "1"})
    storm.with({{"0.forget", rate}}).expect("0.residual.late", Gt(1e-4));
  storm.with({{"0.forget", "1"}}).expect("0.residual.late", Gt(1e-3));

  const Step race("successors", 5);
  for (std::size_t k = 0; k < 4; ++k) {
    race.expectTuned(k, {"0.25/L", "0.5/L", "1/L", "2/L", "4/L", "8/L", "16/L", "32/L"});
    if (k > 0) race.expect(fmt::format("{}.residual/0.residual", k), Gt(1000));
  }
  for (const int k : {1, 2}) {
    race.expect(fmt::format("0.updates/{}.updates", k), Gt(10));
    EXPECT_GT(race.withAll("step", "16/L").typical(fmt::format("{}.residual", k)), 1e-3);
  }
}

}  // namespace
}  // namespace sarah::test
