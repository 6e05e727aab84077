// The lesson "Why SARAH converges", and the steps in which later lessons open their own theorems.

#include "core/analysis/theory/rates.h"
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

/// How far a dot lies outside the disc, for the step ηL.
double beyondDisc(Point dot, double scaledStep) {
  return std::sqrt(squaredLength(dot - Point{1 - scaledStep / 2, 0})) - scaledStep / 2;
}

double longestDot(const Step& step) {
  double longest = 0;
  for (const ProofStep& update : step.pictured().proof) {
    for (const Point dot : update.possible) longest = std::max(longest, squaredLength(dot));
  }
  return longest;
}

double boundsFirstRate(const Step& step) {
  return step.results().theory->bound.at(1) / step.results().theory->bound.at(0);
}

double lastMeanOf(const Step& step) {
  return step.results().theory->mean.back();
}

TEST(ProofClaims, ConvexComponentsKeepToTheDiscAndASaddleDoesNot) {
  const Step troughs("proof", 1);
  ASSERT_EQ(troughs.pictured().proof.back().possible.size(), 60U);
  for (const Point dot : troughs.pictured().proof.back().possible)
    EXPECT_NEAR(beyondDisc(dot, 0.9), 0, 1e-9);
  EXPECT_LE(longestDot(troughs.with({{"0.step", "1.99/L"}})), 1);
  EXPECT_GT(longestDot(troughs.with({{"0.step", "2.05/L"}})), 1);

  const Step saddle("proof", 2);
  EXPECT_GT(saddle.shown("mu"), 0);
  EXPECT_EQ(saddle.shown("L"), 2);
  EXPECT_LT(longestDot(saddle.before()), 1);
  EXPECT_GT(squaredLength(saddle.pictured().proof.back().estimate), 1.1);
  for (const ProofStep& update : saddle.pictured().proof) {
    for (std::size_t i = 0; i < update.possible.size(); ++i) {
      if (i != 2) EXPECT_LT(beyondDisc(update.possible[i], 0.7), 1e-9);
      EXPECT_LE(squaredLength(update.possible[i] - Point{1, 0}), 0.49);
    }
  }
  const Step batched = troughs.changed([](Experiment& e) {
    e.methods[0].spec.parameters["batch"] = Quantity(4);
    e.passes = 3;
  });
  for (const ProofStep& update : batched.pictured().proof) {
    if (update.drawn) EXPECT_LT(beyondDisc(update.estimate, 0.9), 1e-9);
  }
}

TEST(ProofClaims, TheSureFallEndsOnlyOnceTheErrorIsLongerThanTheGradient) {
  const Step descent("proof", 5);
  EXPECT_GT(descent.pictured().proof.back().ceiling(0.5), 0);
  for (const char* seed : {"1", "2", "5", "6"}) {
    const Step seeded = descent.with({{"seed", seed}});
    for (const ProofStep& update : seeded.pictured().proof) {
      const double earned =
          squaredLength(update.gradient) - squaredLength(update.gradient - Point{1, 0});
      EXPECT_LE(update.move.y, update.ceiling(0.5));
      EXPECT_LE(update.ceiling(0.5), -0.25 * earned);
    }
  }
}

TEST(ProofClaims, EachBoundHoldsWhereTheTextSaysSo) {
  for (const std::size_t number : {3, 4, 6, 7}) expectBoundHolds(Step("proof", number));
  const Step shrinks("proof", 3);
  const Step best = shrinks.with({{"0.step", "1/L"}});
  EXPECT_NEAR(boundsFirstRate(best), 1 - 1 / best.shown("kappa"), 1e-12);
  for (const char* step : {"0.9/L", "1.1/L"})
    EXPECT_GT(boundsFirstRate(shrinks.with({{"0.step", step}})), boundsFirstRate(best));
  EXPECT_LT(shrinks.results().theory->bound.back(),
            shrinks.results().theory->guides.at(0).values.back());
  const Step error("proof", 4);
  EXPECT_LT(lastMeanOf(error), error.results().theory->bound.back() / 5);
  EXPECT_TRUE(hasBound(Step("proof", 6).with({{"0.inner", "6"}})));
  EXPECT_FALSE(hasBound(Step("proof", 6).with({{"0.inner", "5"}})));
  const double updatesToTenth = 2 * std::log(0.1) / std::log(1 - 0.4 * 1.6 / 50);
  EXPECT_NEAR(fixedRestartRate(50, updatesToTenth, 0.4),
              courseLesson("proof").steps[6].calculation->answer.value(), 1e-12);
}

TEST(OwnTheoremClaims, ForTheLooplessPapersMethods) {
  const Step coin("loopless", 6);
  expectBoundHolds(coin);
  const Step rare = coin.with({{"0.inner", "5n"}});
  EXPECT_THAT(rare.results().theory->bound.at(0) / coin.results().theory->bound.at(0),
              within(3, 10));
  expectBoundHolds(rare);

  const Step weighted("importance", 6);
  expectBoundHolds(weighted);
  EXPECT_GT(weighted.shown("0.step*L"), 2);
  EXPECT_TRUE(hasBound(weighted.with({{"0.inner", "2"}})));
  EXPECT_FALSE(hasBound(weighted.with({{"0.inner", "1"}})));
  EXPECT_GT(fixedRestartRate(weighted.shown("kappa"), 16, 0.5), 1);
  EXPECT_LT(fixedRestartRate(weighted.shown("kappa"), 20, 0.5), 1);

  const Step measured("auto-step", 6);
  expectBoundHolds(measured);
  EXPECT_NEAR(boundsFirstRate(measured), 2 * measured.shown("kappa*kappa") / 21 + 1.0 / 3, 1e-12);
  EXPECT_LT(sarahRate(100, 300, 0.5), 1);
  EXPECT_GT(sarahRate(100, 298, 0.5), 1);
}

TEST(OwnTheoremClaims, ForTheBiasedEstimates) {
  const Step biased("bias-variance", 6);
  expectBoundHolds(biased);
  const Step bold = biased.with({{"0.step", "0.2/L"}});
  EXPECT_FALSE(hasBound(bold) || hasBound(biased.with({{"0.step", "0.02/L"}})));
  EXPECT_LT(lastMeanOf(bold), 1e-10 * lastMeanOf(biased.with({{"0.step", "0.02/L"}})));

  const Step filled("sarge", 5);
  expectBoundHolds(filled);
  EXPECT_FALSE(hasBound(filled.with({{"0.step", "0.002/L"}})));
  const Step empty = filled.with({{"0.table", "zero"}});
  EXPECT_FALSE(hasBound(empty));
  EXPECT_THAT(lastMeanOf(empty), about(lastMeanOf(filled), 1.1));
}

TEST(AccelerationClaims, OnlyAFixedMomentumGainsEveryDigitInRootKappa) {
  const Step valley("acceleration", 6);
  const auto passesPerDigit = [&](std::size_t k, double from, double to, double width) {
    return (to - from) / std::log10(valley.between(k, kResidual, {from - width, from}) /
                                    valley.between(k, kResidual, {to - width, to}));
  };
  EXPECT_THAT(passesPerDigit(0, 600, 1200, 63), about(115, 1.02));
  EXPECT_THAT(passesPerDigit(1, 600, 1200, 63), within(150, 200));
  EXPECT_THAT(passesPerDigit(2, 60, 180, 10), about(12, 1.1));
}

TEST(InnerLoopClaims, ThePapersRidgeTermMakesTheClimbRare) {
  const auto climbs = [](const Step& step) {
    const double start = step.between(1, kResidual, {0, 0});
    return std::ranges::count_if(step.overSeeds("1.residual", 30),
                                 [&](double end) { return end > start; });
  };
  const Step weak("inner-loop", 3);
  EXPECT_GT(climbs(weak), 15);
  EXPECT_THAT(climbs(weak.with({{"l2", "1/n"}})), testing::AllOf(Ge(2), Le(4)));
}

TEST(SarahPlusClaims, VeryShortLoopsWinTheLeadBackForSvrgAtAPrice) {
  const Step shortened = Step("sarah-plus", 5).with({{"0.inner", "0.05n"}});
  EXPECT_GT(shortened.shown("1.residual/0.residual"), 100);
  EXPECT_THAT(
      shortened.before().shown("0.residual") / Step("sarah-plus", 5).before().shown("0.residual"),
      about(1000, 3));
}

}  // namespace
}  // namespace sarah::test
