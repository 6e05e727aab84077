#include <cmath>
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(ControlVariatesClaims, TheCorrectionCancelsNoiseNearTheSnapshot) {
  for (const double correlation : {0.0, 0.4, 0.5, 0.6, 0.9, 1.0}) {
    const Step pupils =
        Step("control-variates", 1).with({{"mechanism.correlation", std::to_string(correlation)}});
    EXPECT_NEAR(pupils.shown("dots.variance"), 2 * (1 - correlation) * 64, 1e-9);
  }

  const Step parts("control-variates", 2);
  EXPECT_LT(parts.shown("dots.bias2"), 1e-25);
  for (const char* bowl : {"1", "2", "3", "4"}) {
    const PosedUpdate other = parts.with({{"mechanism.sample", bowl}}).posed();
    EXPECT_LT(squaredLength(other.memory - parts.posed().memory), 1e-25);
    EXPECT_GT(squaredLength(other.fresh - parts.posed().fresh), 0.1);
    EXPECT_GT(squaredLength(other.stale - parts.posed().stale), 0.1);
  }

  const Step near("control-variates", 3);
  EXPECT_LT(near.shown("dots.variance"), near.before().shown("dots.variance") / 30);
  EXPECT_LT(near.with({{"mechanism.snapshot", "-2.9, -0.55"}}).shown("dots.variance"), 1e-25);
  const Step together = near.with({{"disagreement", "0"}});
  EXPECT_NEAR(together.shown("dots.variance"), near.shown("dots.variance"), 1e-12);
  EXPECT_LT(together.with({{"mechanism.rule", "sgd"}}).shown("dots.variance"),
            0.5 * near.with({{"mechanism.rule", "sgd"}}).shown("dots.variance"));
}

TEST(ControlVariatesClaims, NewSnapshotsMakeTheNoiseFade) {
  const Step loops("control-variates", 4);
  loops.expect("1.variance.late/0.variance.late", Gt(1));
  EXPECT_EQ(std::ranges::count(loops.samples(1), true, &Sample::snapshot), 1);
  loops.solved().expect("1.variance.late/0.variance.late", Lt(1e-6));
  loops.with({{"1.inner", "2"}}).expect("1.residual", Gt(1e-8));

  const Step cost("control-variates", 5);
  cost.expect("0.residual", within(1e-3, 1e-2));
  cost.expect("1.residual.late", about(1e-3, 2));
  cost.expectTuned(1, {"0.01/L", "0.02/L", "0.05/L", "0.1/L"});
  cost.expect("2.step/1.step", Gt(30));
  cost.expect("2.residual", Lt(1e-11));
  EXPECT_THAT(cost.shown("2.residual.max") / cost.between(2, Measure::Residual, {5.5, 6}),
              within(100, 1000));
  cost.expect("1.updates/2.updates", about(3, 1.01));
  cost.with({{"2.inner", "4n"}, {"passes", "18"}})
      .expect("passes*2.inner/2.updates",
              about(courseLesson("control-variates").steps[4].calculation->answer.value(), 1.01));
  cost.with({{"2.step", "6/L"}}).expect("2.residual/1.residual.late", Gt(1));
}

/// The mean cosine of the angle between successive moves, over the first `count`.
double straightness(const std::vector<Sample>& path, std::size_t count) {
  double sum = 0;
  for (std::size_t k = 2; k < count + 2; ++k) {
    const Vector last = toVector(path[k - 1].w) - toVector(path[k - 2].w);
    sum += (toVector(path[k].w) - toVector(path[k - 1].w)).normalized().dot(last.normalized());
  }
  return sum / static_cast<double>(count);
}

TEST(TablesClaims, SagIsSmoothAndBiasedAndSagaUnbiased) {
  for (const char* seed : {"1", "2", "3"}) {
    const Step sag = Step("tables", 1).with({{"seed", seed}});
    const Step longer = sag.with({{"passes", "30"}});
    const Step sgd = longer.changed([](Experiment& e) {
      e.methods[0].spec = {"sgd", {{"step", Quantity::parse("0.2/L")}}};
      e.studies = {};
    });
    EXPECT_GT(straightness(longer.samples(0), 40), straightness(sgd.samples(0), 40) + 0.4);
    const Vector start = toVector(sag.experiment().start);
    EXPECT_TRUE(std::ranges::any_of(
        (sag.experiment().seed == 1 ? sag : longer).samples(0),
        [&](const Sample& sample) { return toVector(sample.w).dot(start.normalized()) < -0.2; }))
        << "it overshoots, with seed " << seed;
  }
  EXPECT_EQ(Step("tables", 1).before().shown("0.updates"), 5);
  const Step arrived = Step("tables", 1).with({{"passes", "30"}});
  arrived.expect("0.residual", Lt(1e-9));
  Point sum;
  for (const StoredGradient& entry :
       tableAfter(*arrived.results().problem, arrived.pictured().histories[0].second.updates)) {
    EXPECT_GT(squaredLength(entry.gradient), 0.5);
    EXPECT_LT(squaredLength(entry.takenAt), 1e-6);
    sum = sum + entry.gradient;
  }
  EXPECT_LT(squaredLength(sum), 1e-6);

  const Step saga("tables", 2);
  const Step slow = saga.with({{"mechanism.updates", "50"}});
  for (const Step& step : {saga, slow}) EXPECT_LT(step.shown("dots.bias2"), 1e-25);
  EXPECT_LT(slow.shown("dots.variance"), saga.shown("dots.variance") / 10);
  EXPECT_NEAR(slow.with({{"mechanism.rule", "svrg"}}).shown("dots.variance"),
              saga.with({{"mechanism.rule", "svrg"}}).shown("dots.variance"), 1e-12);

  const Step both("tables", 3);
  both.expect("0.bias2.max", Lt(1e-25));
  both.expect("1.bias2.max", Gt(1));
  both.expect("1.bias2", Lt(1e-6));
  both.expect("0.variance.max/1.variance.max", Gt(10));
  for (const char* residual : {"0.residual", "1.residual"}) both.expect(residual, Lt(1e-7));
}

TEST(TablesClaims, TunedAlikeTheyEndCloseTogether) {
  const Step race("tables", 4);
  const std::vector<std::string> steps{"0.05/L", "0.1/L", "0.15/L", "0.2/L", "0.3/L",
                                       "0.5/L",  "0.7/L", "1/L",    "1.5/L", "2/L"};
  race.expectTuned(0, steps, {"0.25n", "0.5n", "n", "2n"});
  for (const std::size_t k : {1, 2}) {
    race.expectTuned(k, steps);
    race.expect(fmt::format("{}.residual/0.residual", k), about(1, 100));
    race.expect(fmt::format("{}.residual", k), Lt(1e-10));
  }
  race.expect("0.residual", Lt(1e-10));
  race.expect("0.step/1.step", about(5, 1.01));
  race.expect("0.updates/n", about(5, 1.02));
  race.expect("1.updates/n", about(20, 1.06));

  const Step saga("tables", 5);
  for (const char* step : {"0.2/L", "0.3/L", "0.5/L", "0.7/L"})
    saga.with({{"0.step", step}}).expect("0.residual", Lt(1e-9));
}

}  // namespace
}  // namespace sarah::test
