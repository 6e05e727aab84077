#include <cmath>
#include <numbers>

#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(FiniteSumsRemarks, GdSlowsByItselfAndNeverArrives) {
  const Step bowls("finite-sums", 1);
  for (std::size_t k = 0; k < 5; ++k) {
    const Step moved =
        bowls.changed([&](Experiment& e) { e.problem.components[k].centre[1] -= 3; });
    EXPECT_LT((moved.optimum() - bowls.optimum()).norm(), 3 * 0.4);
  }
  const Step walk("finite-sums", 2);
  EXPECT_TRUE(std::ranges::is_sorted(walk.samples(0).begin() + 1, walk.samples(0).end(),
                                     std::greater(),
                                     [](const Sample& s) { return s[Measure::Estimate]; }));
  // Ten times the updates, each a tenth as long, lead along nearly the same route.
  const Step slow = walk.with({{"0.step", "0.03/L"}});
  EXPECT_LT((slow.endOf(0) - toVector(walk.samples(0).at(3).w)).norm(), 0.25);

  const Step log("finite-sums", 3);
  EXPECT_THAT(log.before().shown("0.residual") / log.shown("0.residual"), about(1e4, 3));
  log.expect("0.residual.min", Gt(0));
}

TEST(FiniteSumsRemarks, EveryStepSizeDoesWhatItsFactorSays) {
  const Step valley("finite-sums", 4);
  for (const Step& step : valley.alongSlider("0.step", 41)) {
    const double reach = step.shown("0.step*L");
    const std::vector<Sample>& path = step.samples(0);
    EXPECT_EQ(path.at(1).w[1] * path.at(0).w[1]<-1e-9, reach> 1.0001) << step.name();
    EXPECT_EQ(std::abs(path.at(2).w[1]) > std::abs(path.at(1).w[1]), reach > 2.0001) << step.name();
  }
  const auto along = [](const Step& step) {
    return step.samples(0).at(1).w[0] - step.samples(0).at(0).w[0];
  };
  EXPECT_THAT(along(valley) / along(valley.before()), about(2.05, 1.0001));

  const Step race = Step("finite-sums", 5).with({{"passes", "200"}});
  const double usual = race.with({{"0.step", "1/L"}}).shown("0.to_target");
  for (const Step& step : race.allowingFailedRuns().alongSlider("0.step", 81))
    EXPECT_GT(step.typical("0.to_target"), usual / 2) << step.name();
}

TEST(SgdNoiseRemarks, FarAwayTheBowlsAgree) {
  const Step toy("sgd-noise", 1);
  const Vector start = toVector(toy.experiment().start);
  const Vector uphill = toy.results().problem->smoothGradient(start);
  for (std::size_t k = 0; k < 5; ++k) {
    const Step alone =
        toy.changed([&](Experiment& e) { e.problem.components = {e.problem.components[k]}; });
    EXPECT_GT(alone.results().problem->smoothGradient(start).normalized().dot(uphill.normalized()),
              std::cos(std::numbers::pi / 3));
  }
  const Step mean = toy.with({{"seeds", "200"}});
  const auto fall = [&](std::size_t k) {
    return std::log(mean.between(k, kResidual, {0, 0}) / mean.between(k, kResidual, {0.99, 1.01}));
  };
  EXPECT_THAT(fall(1) / fall(0), about(5, 1.25));

  const Step floors("sgd-noise", 3);
  EXPECT_GT(floors.between(1, kResidual, {3, 5}), 3 * floors.between(0, kResidual, {3, 5}));
}

TEST(SgdNoiseRemarks, TheFloorFollowsTheStepAndTheDisagreement) {
  double floor = 0;
  for (const Step& step : Step("sgd-noise", 4).alongSlider("0.step", 25)) {
    const double reach = step.shown("0.step*L");
    EXPECT_EQ(hasBound(step), reach <= 0.5) << step.name();
    if (hasBound(step)) expectBoundHolds(step);
    if (reach > 4) step.expectDivergence(0);
    if (reach < 0.2 || reach > 2) continue;
    EXPECT_FALSE(step.diverges(0)) << step.name();
    EXPECT_GT(step.typical("0.residual.late"),
              std::exchange(floor, step.typical("0.residual.late")));
  }
  const Step apart("sgd-noise", 1);
  const Step close = apart.changed([](Experiment& e) {
    for (auto& bowl : e.problem.components)
      bowl.centre = {bowl.centre[0] / 100, bowl.centre[1] / 100};
  });
  close.expect("1.residual.late", about(apart.typical("1.residual.late") / 1e4, 2));

  const Step data("sgd-noise", 6);
  const Step tooShort = data.with({{"1.step", "0.003/L"}});
  EXPECT_GT(tooShort.between(1, kResidual, {80, 90}),
            1.15 * tooShort.between(1, kResidual, {90, 100}));
  for (const Step& step : data.along("1.step", {0.005, 0.05}, "/L", 9)) {
    if (step.solves()) step.expect("0.residual/1.residual", Lt(1));
  }
}

TEST(TamingNoiseRemarks, ABatchActsLikeAShorterStep) {
  const Step batches("taming-noise", 2);
  // By these passes both have made the same number of updates.
  EXPECT_LT(batches.between(1, kResidual, {7.6, 8.4}),
            batches.between(2, kResidual, {0.7, 1.3}) / 3);
  for (const int batch : {2, 4, 16}) {
    batches.with({{"1.batch", std::to_string(batch)}})
        .expect("0.residual.late/1.residual.late", about(batch, 1.25));
  }
}

TEST(TamingNoiseRemarks, TheAverageIsThatOfTheOtherPath) {
  const Step averaged = Step("taming-noise", 3).with({{"passes", "10"}});
  Vector sum = Vector::Zero(2);
  double weights = 0;
  for (const Sample& sample : averaged.samples(0)) {
    sum += static_cast<double>(sample.updates) * toVector(sample.w);
    weights += static_cast<double>(sample.updates);
  }
  EXPECT_LT((sum / weights - averaged.endOf(1)).norm(), 1e-12);

  const Step race("taming-noise", 5);
  for (const std::size_t k : {1, 2}) {
    for (const double pass : {5, 12, 24, 36})
      EXPECT_GT(race.between(0, kResidual, {pass, pass + 2}),
                race.between(k, kResidual, {pass, pass + 2}));
  }
  Step("taming-noise", 1).with({{"passes", "100"}}).expect("0.residual.min", Gt(1e-3));
}

TEST(MomentumAdamRemarks, TheFloorRisesWithTheShare) {
  for (const double beta : {0.1, 0.5, 0.8, 0.95}) {
    Step("momentum-adam", 2)
        .with({{"1.beta", std::to_string(beta)}})
        .expect("1.residual.late/0.residual.late", about(1 / (1 - beta), 1.35));
  }
  for (const Step& step : Step("momentum-adam", 4).along("1.step", {0.003, 0.3}, "", 3)) {
    EXPECT_THAT(step.between(1, kResidual, {60, 90}) / step.between(1, kResidual, {90, 120}),
                about(1, 1.25))
        << step.name();
  }
}

TEST(MomentumAdamRemarks, AdamNeedsTheValleyAlongAnAxis) {
  const Step aligned("momentum-adam", 3);
  const Step onAxis = aligned.with({{"start", "-4, 0"}});
  EXPECT_EQ(onAxis.samples(1).at(1).w[1], 0);
  const Step turned = aligned.changed([](Experiment& e) {
    e.problem.components[0].hessian = {{0.51, 0.49}, {0.49, 0.51}};
    e.start = {-3 / std::numbers::sqrt2, 5 / std::numbers::sqrt2};
  });
  turned.expect("kappa", about(aligned.shown("kappa"), 1.0001));
  // How much of the way along the valley is left after 20 updates.
  const std::vector<double>& w = turned.samples(1).at(20).w;
  EXPECT_GT(std::abs(w[0] - w[1]) / std::numbers::sqrt2,
            1.3 * std::abs(aligned.samples(1).at(20).w[0]));
}

}  // namespace
}  // namespace sarah::test
