#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(BiasVarianceClaims, ADivisorTradesVarianceForBias) {
  // The first sampled update, at which both methods have the same table and iterate.
  const Step first = Step("bias-variance", 1).with({{"passes", "1.2"}});
  EXPECT_THAT(first.inspected(1).variance / first.inspected(0).variance, about(1.0 / 9, 1.0001));
  const Step steady = Step("bias-variance", 1).with({{"1.theta", "100"}});
  EXPECT_GT(steady.inspected(1).biasSquared, 1000 * steady.inspected(1).variance);

  const Step middle("bias-variance", 2);
  middle.expect("0.residual/2.residual", about(1, 5));
  middle.expect("0.residual/1.residual", about(2e6, 3));
  middle.expect("2.residual.rise", Gt(2));
  const Step parts = middle.plotting(Measure::Bias).plotting(Measure::Variance);
  EXPECT_GT(parts.shown("2.bias2.late/2.variance.late"), 100);
}

TEST(BiasVarianceClaims, BiasBuysLongerSteps) {
  const Step shorter("bias-variance", 3);
  shorter.expect("1.residual/0.residual", Gt(5));
  shorter.expect("2.residual/1.residual", Gt(5));
  shorter.expect("0.residual", Lt(shorter.before().typical("1.residual") / 10));
  shorter.expect("1.residual", about(shorter.before().typical("1.residual"), 30));
  shorter.expect("2.residual", Lt(shorter.before().typical("2.residual") / 100));

  const Step hard("bias-variance", 4);
  hard.expectTuned(0, {"0.4/L", "0.8/L", "1/L", "1.6/L", "2/L"});
  hard.with({{"0.step", "2/L"}}).expectDivergence(0);
  hard.with({{"1.theta", "10"}}).expect("0.residual/1.residual", about(1, 2));
  hard.with({{"1.step", "4.5/L"}}).expectDivergence(1);
  hard.solved().expect("0.residual/1.residual", Gt(50));
}

TEST(BiasVarianceClaims, BiasedSvrgOvershoots) {
  const Step loops("bias-variance", 5);
  loops.expect("0.residual", Lt(1e-6));
  loops.expect("1.residual", Gt(0.05));
  loops.with({{"1.theta", "3"}}).expectDivergence(1);
  const Step one = loops.with({{"passes", "4.99"}});
  const Vector star = one.optimum();
  EXPECT_THAT(one.endOf(1).dot(star) / one.endOf(0).dot(star), within(1.5, 2.1));
}

TEST(SargeClaims, ItsErrorHealsAtTwiceTheCost) {
  const Step heals("sarge", 1);
  heals.expect("0.estimator_error", Gt(0.01));
  heals.expect("1.estimator_error.max/0.estimator_error.max", Gt(1));
  heals.expect("1.residual", Lt(1e-10));
  EXPECT_EQ(std::ranges::count(heals.samples(1), true, &Sample::snapshot), 0);

  const Step shared("sarge", 2);
  for (const char* lead : {"0.residual/2.residual", "1.residual/2.residual"})
    shared.expect(lead, Gt(30));
  shared.expect("1.residual.rise", Gt(1.5));

  const Step tuned("sarge", 3);
  for (std::size_t k = 0; k < 4; ++k)
    tuned.expectTuned(k, {"0.05/L", "0.1/L", "0.2/L", "0.4/L", "0.8/L", "1.6/L"});
  for (const int k : {0, 1}) {
    const std::string residual = fmt::format("{}.residual", k);
    EXPECT_THAT(shared.typical(residual) / tuned.typical(residual), about(1e6, 10));
    tuned.expect(residual + "/2.residual", within(2, 100));
  }
  tuned.expect("3.residual", Lt(1e-15));
  tuned.expect("3.updates/2.updates", about(2, 1.05));
  EXPECT_THAT(tuned.between(3, Measure::Residual, {15.5, 16.5}),
              about(tuned.between(2, Measure::Residual, {29, 31}), 5));
}

TEST(SargeClaims, ItLandsExactlyInTheCorner) {
  for (const char* seed : {"1", "2", "3", "4", "5"}) {
    const Step corner = Step("sarge", 4).with({{"seed", seed}});
    EXPECT_EQ(corner.optimum().norm(), 0);
    EXPECT_EQ(corner.endOf(1).norm(), 0) << seed;
    EXPECT_GT(corner.shown("0.residual.late"), 0.01) << seed;
  }
}

}  // namespace
}  // namespace sarah::test
