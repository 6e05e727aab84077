#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(FiniteSumsClaims, TheOptimumIsACompromiseThatGdApproachesLinearly) {
  const Step bowls("finite-sums", 1);
  const Vector star = bowls.optimum();
  for (std::size_t k = 0; k < 5; ++k) {
    EXPECT_GT((toVector(bowls.experiment().problem.components[k].centre) - star).norm(), 0.5);
    const Step moved =
        bowls.changed([&](Experiment& e) { e.problem.components[k].centre[0] += 1; });
    EXPECT_THAT((moved.optimum() - star).norm(), within(0.05, 0.4));
  }
  const Step slow = Step("finite-sums", 2).with({{"0.step", "0.03/L"}});
  EXPECT_GT((slow.endOf(0) - star).norm(), (toVector(slow.experiment().start) - star).norm() / 2);

  const Step log("finite-sums", 3);
  log.before().expect("0.residual/2", about(3e-4));
  log.before().expect("0.residual.max/0.residual", about(1e4, 3));
  log.expect("0.residual", about(1e-7, 2));
  log.with({{"passes", "200"}}).expect("0.residual", within(-1e-15, 1e-15));
}

TEST(FiniteSumsClaims, CurvatureLimitsTheStepAndKappaSetsThePace) {
  const Step valley("finite-sums", 4);
  EXPECT_NEAR(valley.before().samples(0).at(1).w[1], 0, 1e-15);
  EXPECT_NEAR(valley.samples(0).at(1).w[1], -1.05 * valley.experiment().start[1], 1e-12);
  valley.expect("0.residual.rise", Gt(4));
  const Step longer = valley.with({{"passes", "40"}});
  longer.expect("0.residual.rise", Gt(10));
  longer.with({{"0.step", "1.9/L"}}).expect("0.residual", Lt(1e-3));

  const auto riseInOtherValley = [&](double share) {
    const double step = share * courseLesson("finite-sums").steps[3].calculation->answer.value();
    return longer
        .changed([](Experiment& e) {
          e.problem.components[0].hessian = {{0.5, 0}, {0, 8}};
        })
        .with({{"0.step", std::to_string(step)}})
        .shown("0.residual.rise");
  };
  EXPECT_EQ(riseInOtherValley(0.99), 1);
  EXPECT_GT(riseInOtherValley(1.01), 2);

  const Step race = Step("finite-sums", 5).with({{"passes", "200"}});
  const auto passesWith = [&](const char* step) {
    return race.with({{"0.step", step}}).shown("0.to_target");
  };
  EXPECT_LE(passesWith("1.8/L"), std::min(passesWith("1.7/L"), passesWith("1.9/L")));
  EXPECT_THAT(passesWith("1/L") / passesWith("1.8/L"), within(1.5, 2));

  const Step data("finite-sums", 6);
  data.expect("mu/lambda", about(1, 1 + 1e-12));
  const Step stiffer = data.with({{"l2", "100/n"}});
  EXPECT_THAT(data.shown("kappa") / stiffer.shown("kappa"), about(10, 1.05));
  EXPECT_THAT(data.shown("0.residual") / stiffer.shown("0.residual"), about(1e8, 5));
  data.with({{"0.step", "5/L"}}).expect("0.residual", Lt(1e-6));
}

TEST(SgdNoiseClaims, AnUnbiasedEstimateStillHasAFloor) {
  const Step toy("sgd-noise", 1);
  EXPECT_LT(toy.between(1, kResidual, {1, 4}), toy.between(0, kResidual, {1, 4}) / 2);
  toy.expect("1.residual.late", about(0.18, 2));
  toy.with({{"passes", "600"}}).expect("1.residual.late", about(0.18));

  const Step held("sgd-noise", 2);
  for (const Step& step : {held, held.with({{"mechanism.iterate", "0, 0"}})}) {
    EXPECT_LT(step.shown("dots.bias2"), 1e-25);
    EXPECT_GT(step.shown("dots.variance"), 3);
    for (const PossibleEstimate& dot : step.posed().possible)
      EXPECT_GT(squaredLength(dot.estimate - step.posed().trueGradient), 0.3);
  }
  EXPECT_LT(held.optimum().norm(), 1e-5);

  const Step floors("sgd-noise", 3);
  floors.expect("0.residual.late/1.residual.late", about(4, 1.25));
  const double disagreement =
      floors.results().problem->meanSquaredComponentGradient(floors.optimum());
  floors.expect("1.residual.late/1.step", about(disagreement / 4, 1.15));
}

TEST(SgdNoiseClaims, TheFloorComesFromDisagreement) {
  const Step theorem("sgd-noise", 4);
  expectBoundHolds(theorem);
  expectBoundHolds(theorem.with({{"0.step", "0.5/L"}}));
  const Step beyond = theorem.with({{"0.step", "0.55/L"}});
  EXPECT_FALSE(hasBound(beyond));
  beyond.expect("0.residual.late", within(theorem.typical("0.residual.late"), 1));

  const Step agreed("sgd-noise", 5);
  agreed.expect("1.residual/0.residual", Lt(1e-10));
  agreed.with({{"disagreement", "0.1"}})
      .expect("1.residual.late", about(agreed.before().typical("1.residual.late") / 100, 2));

  const Step data("sgd-noise", 6);
  EXPECT_THAT(data.shown("1.step"), about(0.09, 1.01));
  EXPECT_THAT(data.results().problem->meanSquaredComponentGradient(data.optimum()),
              about(0.51, 1.012));
  data.expect("1.residual.late", about(0.01, 1.4));
  EXPECT_LT(data.between(1, kResidual, {1.5, 2.5}), 0.02);
  EXPECT_LT(data.between(1, kResidual, {1, 5}), data.between(0, kResidual, {1, 5}) / 5);
  data.expect("1.residual.late/0.residual", Gt(100));
  data.expect("1.residual.late", Gt(20 * 6e-4));
  const Step best = data.solved();
  best.expect("1.residual/0.residual", Gt(2));
  for (const char* step : {"0.005/L", "0.04/L"})
    data.with({{"1.step", step}}).expect("1.residual.late", Gt(best.shown("1.residual.late")));
}

TEST(TamingNoiseClaims, ShrinkingStepsAndBatches) {
  const Step shrinking("taming-noise", 1);
  const Step longer = shrinking.with({{"passes", "600"}});
  EXPECT_THAT(shrinking.shown("1.residual.late") / longer.shown("1.residual.late"), about(10));
  shrinking.with({{"1.step", "0.05/L"}})
      .expect("1.residual", within(24 * shrinking.shown("1.residual"), 1));

  const Step batches("taming-noise", 2);
  batches.expect("0.residual.late/1.residual.late", about(8, 1.2));
  for (const Span passes : {Span{2, 4}, Span{40, 60}}) {
    EXPECT_THAT(batches.between(1, kResidual, passes) / batches.between(2, kResidual, passes),
                about(1, 1.15));
  }
}

TEST(TamingNoiseClaims, AveragingAndShuffling) {
  const Step averaged("taming-noise", 3);
  averaged.expect("0.residual.late/1.residual.late", Gt(20));
  const auto lateMean = [](const Step& step, const char* passes) {
    return toVector(step.with({{"passes", passes}}).overSeeds("1.residual.late", 40)).mean();
  };
  EXPECT_THAT(lateMean(averaged, "200") / lateMean(averaged, "1000"), about(5));
  const Step lopsided = Step("taming-noise", 1).changed([](Experiment& e) {
    e.methods[1].spec.id = "sgd-average";
    e.studies = {};
  });
  EXPECT_THAT(lopsided.with({{"passes", "300"}}).shown("1.residual.late"),
              about(lopsided.shown("1.residual.late"), 1.3));

  const Step shuffled("taming-noise", 4);
  shuffled.expect("0.residual.late/1.residual.late", Gt(2));
  shuffled.withAll("step", "0.5/L").expect("0.residual.late/1.residual.late", about(1, 1.25));
}

TEST(TamingNoiseClaims, GdWinsInTheEnd) {
  const Step race("taming-noise", 5);
  for (const std::size_t k : {1, 2, 3}) {
    const auto gain = [&](double from, double to) {
      return race.between(k, kResidual, {from - 5, from}) /
             race.between(k, kResidual, {to - 5, to});
    };
    EXPECT_LT(race.between(k, kResidual, {90, 100}), 1e-3) << k;
    EXPECT_GT(gain(10, 150), 10 * gain(160, 300)) << k;
    EXPECT_GT(race.between(0, kResidual, {20, 25}), race.between(k, kResidual, {20, 25}) / 3) << k;
    race.expect(fmt::format("{}.residual/0.residual", k), Gt(10));
  }
  EXPECT_THAT(race.between(0, kResidual, {95, 105}),
              within(race.between(2, kResidual, {95, 105}), race.between(3, kResidual, {95, 105})));
}

TEST(MomentumAdamClaims, MomentumCuresTheValleyAndRaisesTheFloor) {
  const Step ball("momentum-adam", 1);
  ball.with({{"passes", "1000"}}).expect("0.to_target", about(400, 1.1));
  const auto swings = [&](const char* beta) {
    return std::ranges::any_of(ball.with({{"1.beta", beta}}).samples(1),
                               [](const Sample& sample) { return sample.w[0] > 0; });
  };
  EXPECT_FALSE(swings("0.7"));
  EXPECT_TRUE(swings("0.8"));

  const Step noisy("momentum-adam", 2);
  noisy.expect("1.residual.late/0.residual.late", about(10, 1.25));
  noisy.expect("1.residual.late/2.residual.late", about(1, 1.1));
  noisy.with({{"1.step", "0.002/L"}}).expect("1.residual.late/0.residual.late", about(1, 1.1));
}

TEST(MomentumAdamClaims, AdamScalesEachWeightAndKeepsAFloor) {
  for (const char* start : {"-4, 1", "2, -0.7", "3, 2"}) {
    const Step scaled = Step("momentum-adam", 3).with({{"start", start}});
    const auto firstMove = [&](std::size_t k) {
      return Vector(
          (toVector(scaled.samples(k)[1].w) - toVector(scaled.samples(k)[0].w)).cwiseAbs());
    };
    EXPECT_GT(firstMove(0)[1], 10 * firstMove(0)[0]);
    EXPECT_THAT(toStd(firstMove(1)), testing::Each(about(0.1, 1.001)));
  }
  const Step floor("momentum-adam", 4);
  const auto sinking = [&](std::size_t k) {
    return floor.between(k, kResidual, {20, 30}) / floor.between(k, kResidual, {100, 120});
  };
  EXPECT_THAT(sinking(1), about(1, 1.25));
  EXPECT_THAT(sinking(2), about(2, 1.3));
  floor.expect("1.residual.late/0.residual.late", Gt(10));

  const Step fair("momentum-adam", 5);
  fair.expectTuned(0, {"0.01/L", "0.02/L", "0.05/L", "0.1/L"});
  EXPECT_THAT(
      fair.shown("1.residual.late") / fair.with({{"1.step", "0.003"}}).shown("1.residual.late"),
      about(3.3, 1.3));
  fair.solved().expect("1.residual.late", about(1e-3));
}

}  // namespace
}  // namespace sarah::test
