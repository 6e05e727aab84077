#include <cmath>
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

double farthestDot(const Inspection& seen) {
  double farthest = 0;
  for (const Point& dot : seen.cloud) farthest = std::max(farthest, std::hypot(dot.x, dot.y));
  return farthest;
}

TEST(ControlVariatesClaims, TheCorrectionCancelsNoiseNearTheSnapshot) {
  const Step plain("control-variates", 1);
  const Step earlier = plain.with({{"passes", "5.8"}});
  for (std::size_t i = 0; i < 5; ++i) {
    const Point now = plain.inspected(0).cloud.at(i);
    const Point then = earlier.inspected(0).cloud.at(i);
    EXPECT_LT(std::hypot(now.x - then.x, now.y - then.y), farthestDot(plain.inspected(0)) / 20);
  }
  const Step parts("control-variates", 2);
  EXPECT_LT(parts.inspected(0).biasSquared, 1e-25);
  const double atSnapshot =
      parts.results().problem->smoothGradient(toVector(parts.experiment().start)).squaredNorm();
  for (const Step& moment : {parts, parts.with({{"passes", "3"}})}) {
    EXPECT_THAT(
        moment.inspected(0).parts,
        testing::Contains(testing::Field(&EstimatePart::squaredNorm, about(atSnapshot, 1.0001))));
  }

  const Step near("control-variates", 3);
  EXPECT_GT(near.before().inspected(1).variance, near.before().inspected(0).variance);
  EXPECT_LT(farthestDot(near.inspected(1)), farthestDot(near.inspected(0)) / 10);
  EXPECT_LT(near.inspected(1).biasSquared, 1e-25);
  for (const Step& step : {near, near.before()}) {
    const Point w = step.inspected(1).from;
    EXPECT_LE(step.inspected(1).variance,
              std::pow(step.shown("L") * std::hypot(w.x + 4, w.y - 3), 2));
  }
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
    EXPECT_GT(straightness(sag.samples(1), 40), straightness(sag.samples(0), 40) + 0.4);
    const Vector start = toVector(sag.experiment().start);
    EXPECT_TRUE(std::ranges::any_of(
        sag.samples(1),
        [&](const Sample& sample) { return toVector(sample.w).dot(start.normalized()) < -0.2; }))
        << "it overshoots, with seed " << seed;
  }
  Step("tables", 1).expect("1.residual", Lt(1e-9));
  for (const char* passes : {"2", "3", "4"})
    EXPECT_LT(Step("tables", 2).with({{"passes", passes}}).inspected(0).biasSquared, 1e-25);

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
