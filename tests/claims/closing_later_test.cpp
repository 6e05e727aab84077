// The closing questions of the lessons from "Sharp and flat minima" on. Each is about a case that
// no step shows, so each test sets that case up itself.

#include <cmath>

#include "core/experiment/script_edits.h"
#include "core/methods/run.h"
#include "core/reports/script_check.h"
#include "tests/claims/step.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

void expectLaterClosingAnswer(const std::string& id, const std::string& words) {
  const std::vector<PredictionChoice>& choices = courseLesson(id).closing.value().choices;
  ASSERT_EQ(choices.size(), 3U) << id;
  for (const PredictionChoice& choice : choices) {
    EXPECT_EQ(choice.right, choice.text.find(words) != std::string::npos) << choice.text;
    EXPECT_FALSE(choice.reply.empty()) << choice.text;
  }
}

/// An exercise whose solution has been spoilt by replacing pieces of it. The script is method 1.
Step withClassmatesSlips(const std::string& id, std::size_t number,
                         const std::vector<std::pair<std::string, std::string>>& slips) {
  std::string source = courseLesson(id).steps.at(number - 1).exercise.value().solution;
  for (const auto& [right, wrong] : slips) source.replace(source.find(right), right.size(), wrong);
  return Step(id, number).changed([&](Experiment& e) { replaceScript(e, 1, source); });
}

Index classmatesFirstWrongUpdate(const Step& step, const std::string& against) {
  return checkScript(step.experiment().methods[1].spec, against, Monitor()).parting.value().update;
}

TEST(LaterClosingClaims, ALongStepRejectsTheSharpestMinimumThoughItIsDeepest) {
  expectLaterClosingAnswer("flat-minima", "2 and 10");
  // The well −a·exp(−br²) has the curvature 2ab at its bottom.
  const auto problem = problemFrom(R"json({"kind": "formula", "region": [-9, 9, -3, 3],
      "components": ["-exp(-((x+6)^2+y^2)) - exp(-5*(x^2+y^2)) - 2*exp(-12.5*((x-6)^2+y^2))"]})json");
  const auto holds = [&](double bottom, const std::string& step) {
    const std::vector<Vector> path = iterates(*problem, R"({"id": "gd", "step": )" + step + "}",
                                              Eigen::Vector2d(bottom + 0.01, 0), 1000);
    return std::abs(path.back()[0] - bottom) < 1e-6;
  };
  for (const auto& [bottom, curvature] : {std::pair(-6.0, 2.0), {0.0, 10.0}, {6.0, 50.0}}) {
    EXPECT_THAT(problem->smoothGradient(Eigen::Vector2d(bottom + 1e-4, 0))[0] / 1e-4,
                about(curvature, 1.001));
    EXPECT_TRUE(holds(bottom, "0.01")) << curvature;
    EXPECT_EQ(holds(bottom, "0.15"), curvature < 50) << curvature;
  }
}

TEST(LaterClosingClaims, ARidgeTermGivesTheNetworkAFloor) {
  expectLaterClosingAnswer("network", "stay level");
  const Step plain("network", 2);
  const Step ridge = plain.with({{"l2", "0.01"}});
  const auto noise = [](const Step& step, Span passes) {
    return step.between(0, Measure::Estimate, passes);
  };
  EXPECT_THAT(noise(ridge, {0, 1}) / noise(ridge, {4, 8}), within(1.2, 4));
  EXPECT_THAT(noise(ridge, {16, 20}), about(noise(ridge, {4, 8}), 1.3));
  EXPECT_THAT(noise(ridge, {18, 20}) / noise(plain, {18, 20}), within(200, 1000));
}

TEST(LaterClosingClaims, AShorterLoopRaisesTheStabilisersCap) {
  expectLaterClosingAnswer("nonconvex-bb", "$5/L$");
  const Step shorter = Step("nonconvex-bb", 2).solved().with({{"1.inner", "0.1n"}});
  const Step alone = shorter.changed([](Experiment& e) {
    e.methods = {e.methods[1]};
    e.studies = {};
  });
  EXPECT_THAT(alone.shown("0.step.max*L"), within(3, 5));
  EXPECT_THAT(alone.with({{"0.stabiliser", "20L/n"}}).shown("0.step.max*L"), within(0.4, 0.5001));
}

TEST(LaterClosingClaims, TheProjectionUndoesAMoveOutOfTheCorner) {
  expectLaterClosingAnswer("nn-pca", "Still at");
  const Step disc("nn-pca", 1);
  const Vector corner = Eigen::Vector2d(1, 0);
  const Vector gradient = Eigen::Vector2d(-2, 1);
  for (const double step : {0.001, 0.1, 10.0}) {
    Vector w = corner - step * gradient;
    disc.results().problem->regulariser().prox(w, step);
    EXPECT_TRUE(near(w, corner, 1e-15)) << step;
  }
  EXPECT_TRUE(near((corner - 0.1 * gradient).normalized(), Eigen::Vector2d(0.997, -0.083), 5e-4));
}

TEST(LaterClosingClaims, ShorterMovesOverTheSameDistanceHelpOnlySarah) {
  expectLaterClosingAnswer("successors", "falls to a quarter");
  const auto problem = Step("successors", 1).results().problem;
  // The mean squared error of the last estimate, which is read off the last move.
  const auto errorAfter = [&](const std::string& id, Index moves) {
    constexpr std::uint32_t kSeeds = 400;
    const double step = 0.1 / static_cast<double>(moves);
    const MethodSpec method{id, {{"step", Quantity(step)}, {"inner", Quantity(1000)}}};
    double sum = 0;
    for (std::uint32_t seed = 1; seed <= kSeeds; ++seed) {
      sarah::Run run(*problem, method, Eigen::Vector2d(-4, 3), seed);
      run.advanceToUpdate(moves, Monitor());
      const Vector w = run.iterate();
      run.step();
      sum += ((w - run.iterate()) / step - problem->smoothGradient(w)).squaredNorm();
    }
    return sum / kSeeds;
  };
  EXPECT_THAT(errorAfter("svrg", 400) / errorAfter("svrg", 100), about(1, 1.15));
  EXPECT_THAT(errorAfter("sarah", 400) / errorAfter("sarah", 100), about(0.25, 1.25));
}

TEST(LaterClosingClaims, TheBestDivisorWeighsVarianceAgainstStaleness) {
  expectLaterClosingAnswer("bias-variance", "θ = 5");
  // The first move has the length 2, so each piece of news is twice a curvature, whose mean is 1.
  const auto errorOf = [](const std::array<double, 2>& curvatures, const std::string& theta) {
    std::string bowls;
    for (int k = 0; k < 5; ++k) {
      bowls += fmt::format(R"({}{{"hessian": [[{}, 0], [0, 1]], "centre": [0, 0]}})",
                           k == 0 ? "" : ", ", curvatures.at(k == 0 ? 0 : 1));
    }
    const Step step =
        Step("bias-variance", 1)
            .changed([&](Experiment& e) {
              e.problem = problemSpec(R"({"kind": "quadratics", "components": [)" + bowls + "]}");
              e.start = {4, 0};
            })
            .with({{"passes", "1.2"}, {"1.step", "0.5"}, {"1.theta", theta}});
    return step.inspected(1).variance + step.inspected(1).biasSquared;
  };
  EXPECT_NEAR(errorOf({5, 0}, "1"), 16, 1e-9);
  EXPECT_NEAR(errorOf({5, 0}, "5"), 3.2, 1e-9);
  EXPECT_NEAR(errorOf({5, 0}, "1e9"), 4, 1e-6);
  EXPECT_NEAR(errorOf({2, 0.75}, "1"), 1, 1e-9);
  EXPECT_GT(errorOf({2, 0.75}, "5"), 1);
}

TEST(LaterClosingClaims, SargeHealsAllButATwentiethInSixPasses) {
  expectLaterClosingAnswer("sarge", "Five per cent");
  constexpr double kStep = 1e-9;
  for (const Index n : {2000, 8000}) {
    const auto problem = problemFrom(
        fmt::format(R"({{"kind": "squares", "generate": {{"n": {}, "d": 2, "classes": 0}}}})", n));
    const Vector start = Vector::Zero(problem->d());
    // The first estimate is nearly zero, so the first error is as long as the gradient.
    const Vector gradient = problem->smoothGradient(start);
    std::vector<double> shares;
    for (std::uint32_t seed = 1; seed <= 7; ++seed) {
      sarah::Run run(*problem, {"sarge", {{"step", Quantity(kStep)}}}, start, seed);
      run.advanceTo(6 * n);
      const Vector w = run.iterate();
      run.step();
      shares.push_back(((w - run.iterate()) / kStep - gradient).norm() / gradient.norm());
    }
    EXPECT_THAT(medianOf(shares), about(0.05, 1.3)) << n;
  }
}

TEST(LaterClosingClaims, GradientsAtTheStartCarrySgdPastTheStar) {
  expectLaterClosingAnswer("write-sgd", "keeps going");
  const Step slip = withClassmatesSlips(
      "write-sgd", 2, {{"while", "local w0 = w\nwhile"}, {"grad(i, w)", "grad(i, w0)"}});
  const Vector start = toVector(slip.experiment().start);
  const Vector downhill = -slip.results().problem->smoothGradient(start).normalized();
  const Vector travelled = slip.endOf(1) - start;
  EXPECT_GT(travelled.normalized().dot(downhill), 0.99);
  EXPECT_GT(travelled.norm(), 5 * (slip.optimum() - start).norm());
  const Step early = slip.with({{"passes", "2"}});
  EXPECT_LT(early.shown("1.residual.min"), early.between(1, kResidual, {0, 0}) / 5);
  EXPECT_EQ(classmatesFirstWrongUpdate(slip, "sgd"), 2);
}

TEST(LaterClosingClaims, ATableThatIsNeverRenewedIsOneEndlessLoopOfSvrg) {
  expectLaterClosingAnswer("write-svrg", "jitter around it");
  const Step slip =
      withClassmatesSlips("write-svrg", 4,
                          {{"  Tbar = Tbar + (g - T[i]) / n\n", ""}, {"  T[i] = g\n", ""}})
          .with({{"passes", "200"}});
  slip.expect("1.residual.late", within(0.05, 1));
  const auto updates = static_cast<int>(slip.shown("1.updates"));
  const std::vector<Vector> svrg =
      iterates(*slip.results().problem, R"({"id": "svrg", "step": "0.2/L", "inner": 100000})",
               toVector(slip.experiment().start), updates);
  EXPECT_TRUE(near(slip.endOf(1), svrg.back(), 1e-10));
}

TEST(LaterClosingClaims, AStalePreviousIterateSwingsSarahBack) {
  expectLaterClosingAnswer("write-sarah", "Turn round");
  const Step slip =
      withClassmatesSlips("write-sarah", 1, {{"    before = w\n", ""}, {", 13)", ", 100)"}})
          .with({{"1.inner", "100"}, {"passes", "8"}});
  const Vector start = toVector(slip.experiment().start);
  for (const char* seed : {"1", "2", "3", "4", "5"}) {
    const Step run = slip.with({{"seed", seed}});
    const Vector way = run.optimum() - start;
    Span shares;
    for (const Sample& sample : run.samples(1))
      shares.include((toVector(sample.w) - start).dot(way) / way.squaredNorm());
    EXPECT_THAT(shares.high, within(0.2, 0.6)) << seed;
    EXPECT_LT(shares.low, -0.1) << seed;
  }
  EXPECT_EQ(classmatesFirstWrongUpdate(slip, "sarah"), 3);
}

TEST(LaterStepClaims, SarahAndL2sEachEscapeFourTimesInFive) {
  const Experiment race = Step("flat-minima", 4).experiment();
  const auto problem = problemFrom(race.problem);
  const auto shareThatArrives = [&](std::size_t method, std::uint32_t first, std::uint32_t seeds) {
    double arrivals = 0;
    for (std::uint32_t seed = first; seed < first + seeds; ++seed) {
      sarah::Run run(*problem, race.methods[method].spec, toVector(race.start), seed);
      run.advanceTo(static_cast<Index>(race.passes) * problem->n());
      if (run.iterate()[0] > 0) ++arrivals;
    }
    return arrivals / seeds;
  };
  for (const std::size_t k : {1, 2}) {
    // The seeds on screen must not favour either method. Others may stray by two standard errors.
    EXPECT_NEAR(shareThatArrives(k, race.seed, 100), 0.8, 0.035) << k;
    EXPECT_NEAR(shareThatArrives(k, 1001, 250), 0.8, 0.05) << k;
  }
}

TEST(LaterStepClaims, TooSmallAStabiliserAllowsAHundredfoldStep) {
  const Step capped = Step("nonconvex-bb", 2).with({{"seeds", "1"}});
  EXPECT_GT(capped.shown("1.step.max/0.step"), 100);
}

TEST(LaterStepClaims, PageMakesEightTimesAsManyUpdatesAsGd) {
  Step("successors", 2).expect("1.updates/0.updates", about(8, 1.2));
}

}  // namespace
}  // namespace sarah::test
