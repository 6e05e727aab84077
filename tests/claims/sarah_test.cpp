#include <cmath>
#include "core/analysis/theory/rates.h"
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

TEST(SarahVsSvrgClaims, SarahSettlesWithABias) {
  const Step loop("sarah-vs-svrg", 1);
  loop.expect("0.estimate_norm2.late", Gt(1));
  loop.expect("1.estimate_norm2/1.estimate_norm2.max", Lt(1e-10));
  loop.expect("1.estimate_norm2.rise", Le(1));

  const Step apart("sarah-vs-svrg", 2);
  const Step svrg = apart.with({{"mechanism.rule", "svrg"}});
  EXPECT_LT(svrg.shown("dots.bias2"), 1e-25);
  EXPECT_GT(svrg.shown("dots.variance"), 10 * apart.shown("dots.variance"));
  EXPECT_GT(apart.shown("dots.bias2"), 0.1);
  EXPECT_LT(squaredLength(apart.posed().fresh - apart.posed().stale),
            squaredLength(apart.posed().fresh) / 10);
  const Step met = apart.with({{"mechanism.previous", "-2.9, -0.55"}});
  EXPECT_LT(met.shown("dots.variance"), 1e-25);
  EXPECT_GT(met.shown("dots.bias2"), 0.1);
  EXPECT_LT(squaredLength(apart.with({{"mechanism.updates", "1"}}).posed().estimate -
                          svrg.posed().estimate),
            1e-25);

  const Step errors("sarah-vs-svrg", 3);
  errors.expect("0.bias2.max", Lt(1e-25));
  errors.expect("0.variance.late/0.variance.max", Gt(0.8));
  errors.expect("1.variance", Lt(1e-10));
  errors.expect("1.bias2/1.bias2.max", about(1, 1.05));
  errors.expect("0.mse/1.mse", Gt(10));
  for (const auto& [step, factor] : {std::pair("0.1/L", 0.5), std::pair("0.4/L", 2.0)})
    errors.with({{"1.step", step}}).expect("1.bias2", about(factor * errors.shown("1.bias2"), 1.3));
}

TEST(SarahVsSvrgClaims, SettledIsNotSolvedUntilThereAreOuterLoops) {
  const Step cloud("sarah-vs-svrg", 4);
  const std::vector<double> ratios = cloud.overSeeds("1.residual/0.residual", 300);
  EXPECT_EQ(std::ranges::count_if(ratios, [](double ratio) { return ratio < 1; }), 162);
  cloud.expect("1.residual/0.residual", about(1));
  cloud.expect("0.estimate_norm2/1.estimate_norm2", Gt(1e10));

  const Step loops("sarah-vs-svrg", 5);
  EXPECT_THAT(loops.between(1, kResidual, {20, 30}) / loops.shown("1.residual"), about(1, 1.1));
  loops.solved().expect("1.residual/0.residual", about(1, 10));

  const Step stairs("sarah-vs-svrg", 6);
  EXPECT_THAT(stairs.between(0, kResidual, {0, 0}), about(14, 1.05));
  double level = 14;
  for (const double start : {0.0, 30.6, 61.2}) {
    const double rest = stairs.between(0, kResidual, {start + 25, start + 30});
    EXPECT_THAT(stairs.between(0, kResidual, {start + 15, start + 17}), about(rest, 1.3));
    EXPECT_THAT(std::exchange(level, rest) / rest, about(100, 1.5));
  }
}

TEST(DriftClaims, TheErrorIsARandomWalk) {
  const Step walk = Step("drift", 1)
                        .with({{"passes", "30"}})
                        .plotting(Measure::Gradient)
                        .plotting(Measure::EstimatorError);
  walk.expect("0.estimate_norm2/0.gradient_norm2", Lt(1e-3));
  walk.expect("0.gradient_norm2/0.estimator_error", about(1, 1.1));
  const std::vector<double> levels = walk.overSeeds("0.gradient_norm2", 7);
  EXPECT_GT(std::ranges::max(levels), 5 * std::ranges::min(levels));

  const std::vector<NotedUpdate>& notes = walk.pictured().histories[0].second.updates;
  EXPECT_LT(squaredLength(notes[60].error - notes[40].error),
            1e-3 * squaredLength(notes[40].error));

  const Step lemma("drift", 2);
  const TheoremCheck& check = lemma.results().theory.value();
  EXPECT_TRUE(std::ranges::is_sorted(check.bound));
  EXPECT_THAT(check.mean.back(), about(check.bound.back(), 1.02));
  EXPECT_THAT(check.bound[check.at.size() * 3 / 4], about(check.bound.back(), 1.02));

  const Step sameShape = Step("drift", 3).plotting(Measure::EstimatorError);
  sameShape.expect("0.residual.late", Gt(0.03));
  sameShape.expect("1.estimator_error.max", Lt(1e-25));
  sameShape.expect("1.residual", Lt(1e-3));
}

TEST(DriftClaims, TheLossClimbsWithLongStepsAndFlatDirections) {
  const Step climb("drift", 4);
  EXPECT_EQ(climb.before().shown("0.updates"), 101);
  EXPECT_LT(climb.before().shown("0.residual"), 0.2);
  EXPECT_THAT(climb.between(0, kResidual, {0, 0}), about(0.33, 1.03));
  EXPECT_THAT(climb.shown("0.residual.min"), about(0.1, 1.1));
  EXPECT_THAT(climb.shown("0.residual"), about(2, 1.1));
  climb.expect("0.residual", Gt(0.33));
  EXPECT_THAT(climb.results().troubles(), testing::ElementsAre(testing::HasSubstr("drifted")));
  climb.expect("0.estimate_norm2.rise", Le(1));

  const Step cap("drift", 5);
  expectBoundHolds(cap);
  const TheoremCheck& check = cap.results().theory.value();
  EXPECT_LT(check.mean.back(), check.bound.back() / 4);

  const TheoremCheck asked = cap.with({{"0.step", "0.4/L"}}).results().theory.value();
  EXPECT_NEAR(
      asked.bound.back() / cap.results().problem->stationarity(toVector(cap.experiment().start)),
      courseLesson("drift").steps[4].calculation->answer.value(), 1e-6);

  const Step fail = Step("drift", 6).plotting(Measure::EstimatorError);
  fail.expect("0.residual.rise", Lt(1.3));
  fail.with({{"0.step", "1/L"}}).expect("0.residual.rise", Lt(3));
  fail.with({{"l2", "0.2/n"}}).expect("0.residual.rise", Lt(1.3));
  for (const Step& step : {fail, fail.solved()})
    step.expect("0.residual*2*mu/0.estimator_error", Le(1));
}

TEST(InnerLoopClaims, OnlySarahsEstimateShrinks) {
  const Step theorem("inner-loop", 1);
  expectBoundHolds(theorem);
  const Step fast = theorem.with({{"0.step", "1.3/L"}});
  const TheoremCheck& check = fast.results().theory.value();
  EXPECT_LT(check.bound.back(), check.mean.back());
  EXPECT_LT(check.mean.back(), check.floor);

  const Step figure("inner-loop", 2);
  figure.expect("0.estimate_norm2.late/2.estimate_norm2.late", about(1, 2));
  figure.expect("0.estimate_norm2.late/1.estimate_norm2.max", Gt(10));
  figure.expect("1.estimate_norm2/1.estimate_norm2.max", Lt(1e-3));
  figure.expect("1.estimate_norm2.rise", Le(1));
  for (const char* rise : {"0.estimate_norm2.rise", "2.estimate_norm2.rise"})
    figure.expect(rise, Gt(10));

  const Step truth("inner-loop", 3);
  truth.expect("2.estimate_norm2.late/1.estimate_norm2", about(1e5, 10));
  truth.expect("0.residual/2.residual", Gt(5));
  truth.expect("1.residual/0.residual", Gt(2));
  truth.expect("1.residual", Gt(truth.between(1, kResidual, {0, 0})));
}

TEST(InnerLoopClaims, OnlyThePeaksAreTrue) {
  const Step loops("inner-loop", 4);
  std::vector<double> peaks;
  for (const Sample& sample : loops.samples(0)) {
    if (sample.snapshot) peaks.push_back(sample.mostEstimate);
  }
  ASSERT_EQ(peaks.size(), 5U);
  EXPECT_LT(peaks.back(), peaks.front() / std::pow(3, 4));
  const auto fired = std::ranges::find_if(loops.samples(0), [](const Sample& sample) {
    return sample[Measure::Estimate] < 1e-5 && std::isfinite(sample[Measure::Gradient]);
  });
  EXPECT_LT(fired->position(XAxis::Passes, 2000), 9);
  EXPECT_THAT((*fired)[Measure::Gradient], about(1e-3, 2));

  const Step waste("inner-loop", 5);
  waste.expect("0.residual.rise", Gt(2));
  waste.solved().expect("0.residual", Lt(1e-10));
  waste.solved().expect("0.estimate_norm2.rise", Lt(waste.typical("0.estimate_norm2.rise") / 30));
}

TEST(RatesClaims, TheLoopFactorAndItsRestart) {
  const Step theorem("rates", 1);
  expectBoundHolds(theorem);
  const TheoremCheck& check = theorem.results().theory.value();
  EXPECT_LT(check.bound[1] / check.bound[0], 7.0 / 9);
  for (const char* loop : {"4.5kappa", "40"})
    EXPECT_FALSE(hasBound(theorem.with({{"0.step", "1/L"}, {"0.inner", loop}})));
  theorem.with({{"0.step", "1/L"}}).expect("0.residual", Lt(1e-6));
  Step("rates", 4).expect("0.residual/1.residual", Gt(100));
}

TEST(RatesClaims, TheFormulas) {
  for (const double loops : {30.0, 100.0, 1000.0}) {
    const double kappa = 1e6;
    EXPECT_LT(bestSarahRate(kappa, loops * kappa).rate, bestSvrgRate(kappa, loops * kappa).rate);
    EXPECT_GT(bestSarahRate(kappa, loops * kappa).step, bestSvrgRate(kappa, loops * kappa).step);
    EXPECT_THAT(bestSarahRate(kappa / 10, loops * kappa / 10).rate,
                about(bestSarahRate(kappa, loops * kappa).rate, 1.001));
  }
  const auto work = [](const RatesStudy& study, const std::string& method) {
    const auto& rows = study.complexities()->methods;
    return std::ranges::find_if(rows, [&](const auto& row) { return row.name.starts_with(method); })
        ->work(study.size());
  };
  const RatesStudy strong = Step("rates", 3).experiment().studies.rates.value();
  EXPECT_THAT(work(strong, "GD") / work(strong, "SARAH"), about(1e4, 1.02));
  RatesStudy convex = Step("rates", 5).experiment().studies.rates.value();
  const auto costOfDigit = [&](double epsilon) {
    convex.epsilon = epsilon;
    const double before = work(convex, "SARAH");
    convex.epsilon = epsilon / 10;
    return work(convex, "SARAH") / before;
  };
  EXPECT_LT(costOfDigit(1000 / convex.n), 1.5);
  EXPECT_THAT(costOfDigit(0.01 / convex.n), about(10, 1.2));
}

TEST(SarahPlusClaims, TheRuleAdaptsItsLoops) {
  const Step rule("sarah-plus", 1);
  rule.expect("0.residual/1.residual", Gt(1e4));
  const auto fullGradients = [&](std::size_t k) {
    return static_cast<double>(std::ranges::count(rule.samples(k), true, &Sample::snapshot));
  };
  EXPECT_THAT(fullGradients(1) / fullGradients(0), about(4.5, 1.25));

  const Step lengths("sarah-plus", 2);
  const auto first = std::ranges::find_if(lengths.samples(0), [](const Sample& sample) {
    return std::isfinite(sample[Measure::InnerLength]);
  });
  EXPECT_LT((*first)[Measure::InnerLength], lengths.shown("0.inner_length.late") / 4);
  lengths.expect("0.inner_length.late/0.inner_length.min", Gt(5));
  lengths.expect("1.inner_length.late/0.inner_length.late", within(3.5, 10));

  // In one direction of curvature, as the formula has it.
  const Step bowl = lengths
                        .changed([](Experiment& e) {
                          e.problem = {.components = {{{{1, 0}, {0, 1}}, {1, 1}}}};
                          e.passes = 1000;
                        })
                        .with({{"0.step", "0.01/L"}, {"0.inner", "1000"}});
  EXPECT_THAT(
      bowl.with({{"0.gamma", "0.015625"}}).shown("0.inner_length") / bowl.shown("0.inner_length"),
      about(courseLesson("sarah-plus").steps[1].calculation->answer.value(), 1.02));

  const Step gamma = Step("sarah-plus", 3).plotting(Measure::InnerLength);
  gamma.expect("0.inner_length.late", Lt(60));
  for (const char* ratio : {"0.01", "0.03", "0.06", "0.125", "0.2"})
    gamma.with({{"0.gamma", ratio}}).expect("0.residual", Lt(1e-8));
  gamma.with({{"0.gamma", "0.001"}}).expect("0.residual", Gt(1e-6));

  const Step tuned("sarah-plus", 4);
  tuned.expectTuned(0, {"0.7/L"}, {"0.1n", "0.2n", "0.3n", "0.6n", "n"});
  tuned.expect("1.residual/0.residual", about(1, 10));
  for (const char* step : {"0.05/L", "1.5/L"})
    tuned.with({{"1.step", step}}).expect("1.residual/0.residual", Gt(1000));
}

TEST(SarahPlusClaims, ItsSettingsCarryOverToANewProblem) {
  const Step moved("sarah-plus", 5);
  const std::vector<std::string> steps{"0.2/L", "0.35/L", "0.5/L", "0.7/L", "1/L"};
  const Step tuned = moved.before();
  for (const std::string& step : steps) {
    EXPECT_GE(tuned.with({{"1.step", step}}).shown("1.residual"), tuned.shown("1.residual"))
        << step;
    for (const char* loop : {"0.05n", "0.1n", "0.25n", "0.5n", "n", "2n"}) {
      EXPECT_GE(
          medianOf(tuned.with({{"0.step", step}, {"0.inner", loop}}).overSeeds("0.residual", 7)),
          medianOf(tuned.overSeeds("0.residual", 7)))
          << step << " " << loop;
    }
  }
  moved.before().expect("1.residual/0.residual", within(1, 5));
  moved.expect("0.residual/1.residual", Gt(1000));
  EXPECT_GT(moved.snapshotShare(1), 1.5 * moved.snapshotShare(0));
  const Step retuned = moved.with({{"0.inner", "0.1n"}});
  retuned.expect("0.residual/1.residual", Lt(1));
  EXPECT_THAT(retuned.before().shown("0.residual") / moved.before().shown("0.residual"),
              within(100, 1000));
}

TEST(RaceClaims, AllAreTunedAlikeAndTheTablesWin) {
  const Step race("race", 1);
  const std::vector<std::string> steps{"0.1/L", "0.14/L", "0.2/L", "0.28/L",
                                       "0.4/L", "0.56/L", "0.8/L", "1.1/L"};
  for (std::size_t k = 0; k < 6; ++k) {
    race.expectTuned(k, steps,
                     k < 3 ? std::vector<std::string>{"0.2n", "0.4n", "0.8n", "1.6n"}
                           : std::vector<std::string>());
  }
  for (const int loop : {0, 1, 2}) {
    race.expect(fmt::format("5.residual/{}.residual", loop), Gt(1000));
    for (const int table : {3, 4}) {
      race.expect(fmt::format("{}.residual/{}.residual", loop, table), Gt(3));
      race.expect(fmt::format("{}.updates/{}.updates", table, loop), Gt(4));
      race.expect(fmt::format("{}.step/{}.step", loop, table), Ge(1.99));
    }
  }
  race.expect("1.residual/0.residual", within(1, 10));
  race.expect("passes*n/1.updates", about(4.5, 1.05));
}

TEST(RaceClaims, FourWaysToMisreadIt) {
  const Step rigged("race", 2);
  rigged.expect("0.residual/1.residual", Gt(100));
  rigged.solved().expect("1.residual.rise", Lt(1.1));

  const Step axis("race", 3);
  const auto digitsPerUpdate = [&](int k) {
    return std::log10(axis.shown(fmt::format("{0}.residual.max/{0}.residual", k))) /
           axis.shown(fmt::format("{}.updates", k));
  };
  for (const int loop : {0, 1, 2})
    EXPECT_GT(digitsPerUpdate(loop), 2 * std::max(digitsPerUpdate(3), digitsPerUpdate(4)));

  const Step seeds("race", 4);
  const auto edge = [&](std::size_t k, std::vector<Sample> SeedSummary::*side) {
    return Results::value((seeds.results().seeds[k].value().*side).back(), kResidual,
                          seeds.results().baseline());
  };
  for (const std::size_t k : {0, 1, 2}) {
    EXPECT_THAT(edge(k, &SeedSummary::high) / edge(k, &SeedSummary::low), within(2, 30));
    EXPECT_LT(edge(k, &SeedSummary::low), edge((k + 1) % 3, &SeedSummary::high));
  }

  const Step test("race", 5);
  test.expect("0.residual", about(1e-7, 4));
  test.expect("1.residual", about(3e-11, 10));
  test.expect("2.residual", about(1e-3, 2));
  test.expect("1.test_error", about(0.09, 1.05));
  for (const int k : {0, 2}) {
    const double error = test.shown("1.test_error");
    test.expect(fmt::format("{}.test_error", k), within(error - 0.005, error + 0.005));
  }
  EXPECT_EQ(test.shown("n"), 3000 - 900);
}

TEST(InnerSizeClaims, BothMethodsLoseAlikeFromABadLength) {
  const auto sweepEnds = [](const Step& step) {
    std::vector<double> ends;
    for (const Trace& trace : step.results().sweep)
      ends.push_back(trace.outcome.objective - step.results().baseline().value);
    return ends;
  };
  for (const char* seed : {"1", "2", "3"}) {
    const Step sweep = Step("inner-size", 1).with({{"seed", seed}});
    const std::vector<double> ends = sweepEnds(sweep);
    EXPECT_EQ(std::ranges::min(ends), ends[2]);
    EXPECT_GT(std::min(ends[0], ends[4]), 1e5 * ends[2]);
    const std::vector<double> slower = sweepEnds(sweep.with({{"0.step", "0.2/L"}}));
    EXPECT_EQ(std::ranges::min(slower), slower[3]);
  }
  const Step alike("inner-size", 2);
  for (const char* good : {"0.residual", "1.residual"}) alike.expect(good, within(1e-10, 3e-8));
  for (const char* loss : {"2.residual/0.residual", "3.residual/1.residual"})
    alike.expect(loss, within(1e4, 1e5));
}

TEST(InnerSizeClaims, TheMapHasABandThatTheTheoremMisses) {
  const Step last("inner-size", 3);
  EXPECT_TRUE(std::ranges::none_of(
      last.results().map, [](const MapCell& cell) { return cell.isCoveredBy(Theorem::Sarah4); }));
  const MapStudy study = last.experiment().studies.map.value();
  // The product ηm of the best cell in a column.
  const auto bestProduct = [&](Index column) {
    const MapCell best = std::ranges::min(last.results().map, {}, [&](const MapCell& cell) {
      return cell.column == column ? cell.objective : kInfinity;
    });
    return study.x.at(static_cast<double>(column)).factor() *
           study.y.at(static_cast<double>(best.row)).factor();
  };
  for (const Index column : {6, 8, 12}) EXPECT_THAT(bestProduct(column), about(bestProduct(10), 2));

  for (const char* seed : {"1", "2", "3", "4", "5"}) {
    const Step uniform = Step("inner-size", 4).with({{"seed", seed}});
    const std::vector<MapCell>& map = uniform.results().map;
    const MapCell best = std::ranges::min(map, {}, &MapCell::objective);
    EXPECT_TRUE(std::ranges::any_of(map, &MapCell::guaranteed));
    EXPECT_FALSE(std::ranges::any_of(map, [&](const MapCell& cell) {
      return cell.guaranteed && cell.column == best.column && cell.row < best.row;
    })) << seed;
    EXPECT_LT(study.x.at(static_cast<double>(best.column)).factor(), 2);
  }
}

TEST(InnerSizeClaims, RealDataBearsLongSteps) {
  const Step data("inner-size", 5);
  data.expect("kappa/n", Gt(5));
  data.expect("0.residual.max/0.residual", Lt(1e4));
  for (const char* loop : {"0.2n", "0.8n", "3n"}) {
    for (const char* step : {"0.5/L", "1/L"})
      EXPECT_GT(data.with({{"0.step", step}, {"0.inner", loop}}).typical("0.residual"), 1e-5);
    const Step tooLong = data.with({{"0.step", "8/L"}, {"0.inner", loop}});
    EXPECT_GT(tooLong.allowingFailedRuns().typical("0.residual"), 1e-5);
  }
  EXPECT_LT(data.solved().typical("0.residual"), 1e-5);
  const std::vector<double> ends = data.solved().overSeeds("0.residual", 7);
  EXPECT_GT(std::ranges::max(ends), 10 * std::ranges::min(ends));
}

}  // namespace
}  // namespace sarah::test
