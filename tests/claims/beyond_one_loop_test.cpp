#include "core/methods/registry.h"
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

constexpr Measure kGradient = Measure::Gradient;

double bandOf(const Step& step, std::size_t method) {
  const SeedSummary& seeds = step.results().seeds.at(method).value();
  const Baseline baseline = step.results().baseline();
  return Results::value(seeds.high.back(), Measure::Residual, baseline) /
         Results::value(seeds.low.back(), Measure::Residual, baseline);
}

TEST(LooplessClaims, TheCoinChangesLittle) {
  const Step coin("loopless", 1);
  coin.expect("0.inner_length.min/0.inner_length.max", within(1, 1));
  coin.expect("1.inner_length.min/1.inner", Lt(0.2));
  coin.expect("1.inner_length.max/1.inner", Gt(2));

  const Step cost("loopless", 2);
  cost.expect("1.residual/0.residual", within(1, 10));
  EXPECT_GT(bandOf(cost, 1), bandOf(cost, 0));
  Step("loopless", 3).expect("1.gradient_norm2/0.gradient_norm2", about(1, 3));

  const Step back("loopless", 4);
  const std::vector<Sample>& plain = back.samples(0);
  const auto parted = std::ranges::mismatch(plain, back.samples(1), {}, &Sample::w, &Sample::w).in1;
  ASSERT_NE(parted, plain.end());
  EXPECT_TRUE(parted->fullUpdate);
  EXPECT_EQ(std::ranges::count(plain.begin(), parted, true, &Sample::fullUpdate), 1);
  cost.changed([](Experiment& e) { e.methods[0].spec.id = "l2s-sc"; })
      .expect("0.residual/1.residual", about(1, 1.1));

  const Step mean("loopless", 5);
  EXPECT_GT(bandOf(mean, 0), 100);
  mean.solved().expect("2*0.updates/n/passes", within(0.4, 0.5));
  for (const char* gap : {"0.1n", "1.6n"})
    mean.with({{"0.inner", gap}}).expect("0.residual", Gt(mean.solved().shown("0.residual")));
}

TEST(ImportanceClaims, OneSteepBowlHoldsBackTheRest) {
  const Step steep("importance", 1);
  steep.expect("4*Lmean/L", Lt(0.6));
  steep.with({{"0.step", "4/L"}}).expectDivergence(0);
  const Step weighted("importance", 2);
  weighted.expect("1.step*L", about(3.5, 1.02));
  weighted.expect("L/Lmean/n", about(0.7, 1.02));
  weighted.expect("0.residual/1.residual", Gt(1e6));
  EXPECT_GT(weighted.with({{"0.step", "3.5/L"}}).allowingFailedRuns().typical("0.residual"), 100);
}

TEST(ImportanceClaims, HalfOfTheLeadSurvivesTuning) {
  const Step rows("importance", 3);
  rows.expect("0.residual/1.residual", about(1e8, 5));
  const Step even = rows.with({{"generate.spread", "1"}});
  even.expect("L/Lmean", about(2.5, 1.02));
  even.expect("1.residual", Gt(1e-12));
  even.expect("0.residual", Lt(1e-14));
  even.with({{"1.step", "0.5/L"}}).expect("1.residual", Lt(1e-13));

  const Step fair("importance", 4);
  const std::vector<std::string> loops{"0.15n", "0.3n", "0.5n", "n"};
  fair.expectTuned(
      1, {"0.25/Lmean", "0.35/Lmean", "0.5/Lmean", "0.7/Lmean", "1/Lmean", "1.4/Lmean"}, loops);
  fair.solved().expectTuned(0, {"2/L", "3/L", "4/L", "6/L", "8/L", "12/L"}, loops);
  fair.solved().expect("0.residual", Lt(fair.shown("0.residual") / 1e4));
  fair.solved().expect("0.residual/1.residual", about(1e4, 4));
  Step("importance", 5).expect("0.residual/1.residual", about(1, 1.0001));
}

TEST(AutoStepClaims, TheRuleForgetsItsStartButCanBeBeaten) {
  const Step rule("auto-step", 1);
  rule.expect("0.residual", Gt(1e-4));
  rule.expect("1.step.late/1.step", Gt(10));
  rule.expect("1.step.max*1.inner*mu", Le(1.0001));
  rule.expect("L/1.inner/mu", about(0.25, 1.01));
  rule.expect("1.residual", Lt(1e-12));

  const Step starts("auto-step", 2);
  starts.expect("0.step.late/1.step.late", about(1, 1.2));
  starts.expect("0.step.late*0.inner*mu", within(0.5, 1));
  const Interval slider = methodInfo("bb-sarah").findParameter("step")->slider;
  for (const double factor : {slider.low, 0.03, 0.5, slider.high}) {
    const ControlSettings first{{"0.step", fmt::format("{}/L", factor)}};
    starts.with(first).expect("0.residual", Lt(1e-12));
    // With a fixed step, SARAH crawls at one end of the slider and is wrecked at the other.
    if (factor == slider.low) rule.with(first).expect("0.residual", Gt(1e-4));
    if (factor == slider.high)
      EXPECT_GT(rule.with(first).allowingFailedRuns().typical("0.residual"), 1e-4);
  }
  Step("auto-step", 3).solved().expect("0.to_target/1.to_target", within(0.55, 0.75));
}

TEST(AutoStepClaims, ItNeedsAFloorUnderTheCurvature) {
  const Step damping("auto-step", 4);
  damping.expect("0.residual", Gt(1e-3));
  damping.expect("0.step.late*L", Lt(0.1));
  damping.expect("1/L", about(4, 1.01));
  for (const char* value : {"0.25n", "0.5n", "n"})
    damping.with({{"0.damping", value}}).expect("0.residual", Lt(1e-9));
  damping.with({{"0.damping", "0.1n"}}).expectDivergence(0);

  const Step flat("auto-step", 5);
  flat.expectDivergence(1);
  EXPECT_GT(flat.allowingFailedRuns().typical("1.gradient_norm2/0.gradient_norm2"), 1e4);
  // A wrecked run's peak step turns on rounding, so a median of only seven seeds is a lottery.
  std::vector<double> peakSteps;
  for (int seed = 1; seed <= 31; ++seed) {
    const Step seeded = flat.with({{"seed", std::to_string(seed)}});
    double peak = 0;
    for (const Sample& sample : seeded.samples(1)) peak = std::fmax(peak, sample[Measure::Step]);
    peakSteps.push_back(peak * seeded.shown("L"));
  }
  EXPECT_GT(medianOf(peakSteps), 4);
  const Step ridged = flat.with({{"l2", "0.0001"}});
  ridged.expect("1.step.max*1.inner*lambda", Le(1.0001));
  ridged.expect("1.gradient_norm2", Lt(1e-15));
}

TEST(PlateauClaims, APullMovesTheOptimum) {
  const Step spring("plateau", 1);
  const Vector start = toVector(spring.experiment().start);
  const Vector end = spring.endOf(1);
  EXPECT_LT((spring.results().problem->smoothGradient(end) + 0.3 * (end - start)).norm(), 1e-4);
  EXPECT_THAT((end - start).norm() / start.norm(), within(0.6, 0.9));

  const Step levels("plateau", 2);
  levels.expect("0.gradient_norm2/1.gradient_norm2", within(15, 80));
  for (const std::size_t k : {0, 1}) {
    const double pulled = levels.shown(fmt::format("{}.mu", k)) * levels.endOf(k).norm();
    levels.expect(fmt::format("{}.gradient_norm2", k), about(pulled * pulled, 1.05));
  }
  const Step dilemma("plateau", 3);
  const auto earlyLead = [](const Step& step) {
    return step.between(0, kGradient, {10, 20}) / step.between(1, kGradient, {10, 20});
  };
  EXPECT_THAT(earlyLead(dilemma), about(2, 1.3));
  dilemma.expect("1.gradient_norm2/0.gradient_norm2", Gt(3));
  for (const char* weight : {"0.01", "0.003", "0.0003", "0.0001", "0.00003", "0.00001"}) {
    const Step other = dilemma.with({{"1.mu", weight}});
    EXPECT_LT(std::min(earlyLead(other), other.shown("0.gradient_norm2/1.gradient_norm2")), 1.5);
    if (std::stod(weight) < 1e-4) EXPECT_LT(earlyLead(other), 1.3);
  }
}

TEST(PlateauClaims, LettingGoRemovesThePlateau) {
  const Step stages("plateau", 4);
  const double passesPerStage = (5 + 2 * 9) / 5.0;
  const auto stageMean = [&](int stage) {
    return stages.between(0, Measure::Residual,
                          {(stage + 0.9) * passesPerStage, (stage + 1) * passesPerStage});
  };
  EXPECT_THAT(stageMean(8) / stageMean(11), within(3 * 3 * 3, 4 * 4 * 4));
  stages.expect("1.residual", Lt(1e-12));

  const Step fair("plateau", 5);
  EXPECT_LT(fair.between(1, kGradient, {5, 20}), fair.between(0, kGradient, {5, 20}) / 2);
  fair.expect("0.gradient_norm2/1.gradient_norm2", Gt(3));
  fair.expect("1.gradient_norm2/2.gradient_norm2", Gt(3));
  fair.with({{"1.inner", "n"}}).expect("1.gradient_norm2/2.gradient_norm2", about(1, 3));
}

TEST(AccelerationClaims, MomentumGivesASquareRoot) {
  const Step bounces("acceleration", 1);
  bounces.expect("1.residual.rise", Gt(100));
  bounces.expect("0.residual.late/1.residual.late", Gt(30));
  const Step flat("acceleration", 2);
  flat.before().expect("kappa", about(100, 1.05));
  EXPECT_THAT(flat.shown("0.to_target") / flat.before().shown("0.to_target"), about(7, 1.1));
  EXPECT_THAT(flat.shown("1.to_target") / flat.before().shown("1.to_target"), about(3, 1.1));
}

TEST(AccelerationClaims, ItPaysOnlyIfKappaIsWellAboveN) {
  const std::vector<std::string> steps{"0.25/L", "0.5/L", "1/L", "2/L", "4/L", "8/L", "16/L"};
  const Step hard("acceleration", 3);
  for (const std::size_t k : {0, 1, 2}) hard.expectTuned(k, steps);
  hard.expect("1.residual/2.residual", about(100, 3));
  hard.expect("0.residual/1.residual", Gt(2));
  const Step easy("acceleration", 4);
  for (const std::size_t k : {0, 1}) easy.expectTuned(k, steps);
  easy.expect("kappa/n", Lt(1));
  easy.expect("1.residual/0.residual", Gt(1000));

  const Step even = Step("acceleration", 5).with({{"l2", "1/n"}});
  even.expect("kappa/n", about(5, 1.15));
  even.expect("0.residual/1.residual", about(1, 3));
  EXPECT_GT(even.solved().typical("0.residual/1.residual"), 3);
}

}  // namespace
}  // namespace sarah::test
