// The closing questions of the lessons that compare and tune methods. Each asks about a case that
// no step shows, so each test sets that case up and runs it.

#include <cmath>

#include "core/analysis/row_chances.h"
#include "core/analysis/theory/rates.h"
#include "core/session/mechanism_findings.h"
#include "tests/claims/step.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

std::string closingAnswerOf(const std::string& id) {
  const std::vector<PredictionChoice>& choices = courseLesson(id).closing.value().choices;
  EXPECT_EQ(choices.size(), 3U);
  EXPECT_EQ(std::ranges::count(choices, true, &PredictionChoice::right), 1);
  EXPECT_EQ(std::ranges::count(choices, "", &PredictionChoice::reply), 0);
  const auto right = std::ranges::find_if(choices, &PredictionChoice::right);
  return right != choices.end() ? right->text : "";
}

/// Logistic regression on generated rows of length 1. Its runs record nothing, and so are cheap.
class ClosingData {
 public:
  ClosingData(int n, int conditioning, double l2)
      : problem_(problemFrom(fmt::format(
            R"({{"kind": "logistic", "scale": "unit-rows", "l2": {},
                 "generate": {{"n": {}, "d": 10, "conditioning": {}}}}})",
            l2, n, conditioning))),
        least_(optimumOf(*problem_).value) {}

  const Problem& problem() const { return *problem_; }

  /// The median over seeds at the end of the budget.
  double endOf(const std::string& method, double passes, std::uint32_t seeds = 5) const {
    std::vector<double> ends;
    for (std::uint32_t seed = 1; seed <= seeds; ++seed)
      ends.push_back(meanOf(method, passes, passes, seed));
    return medianOf(ends);
  }

  /// The residual after each pass from `first` to `last`, averaged.
  double meanOf(const std::string& method, double first, double last,
                std::uint32_t seed = 1) const {
    sarah::Run run(*problem_, methodFrom(method), resolveStart(*problem_, {}, seed), seed);
    std::vector<double> residuals;
    for (int k = 0; first + k <= last; ++k) {
      run.advanceTo(callBudget(first + k, problem_->n()));
      residuals.push_back(problem_->objective(run.iterate()) - least_);
    }
    return toVector(residuals).mean();
  }

 private:
  std::shared_ptr<const Problem> problem_;
  double least_;
};

/// The lesson's first step, with another experiment in place of its own.
Step closingCase(const std::string& id, const std::string& experiment) {
  return Step(id, 1).changed([&](Experiment& e) { e = experimentFrom(experiment); });
}

TEST(ClosingClaims, TheFloorFollowsTheStepOverTheBatch) {
  EXPECT_EQ(closingAnswerOf("taming-noise"), "Level off four times lower, after more passes");
  const ClosingData data(2000, 10, 0.002);
  const std::string plain = R"({"id": "sgd", "step": "0.1/L"})";
  const std::string batched = R"({"id": "sgd", "step": "0.4/L", "batch": 16})";
  EXPECT_THAT(data.meanOf(plain, 20, 200) / data.meanOf(batched, 20, 200), about(4, 1.25));
  EXPECT_THAT(data.meanOf(R"({"id": "sgd", "step": "0.025/L"})", 20, 200),
              about(data.meanOf(batched, 20, 200), 1.25));
  EXPECT_LT(data.endOf(plain, 0.25), 2 * data.meanOf(plain, 20, 200));
  EXPECT_GT(data.endOf(batched, 0.25), 4 * data.meanOf(batched, 20, 200));
}

TEST(ClosingClaims, MomentumsFloorFollowsTheStepOverOneMinusBeta) {
  EXPECT_EQ(closingAnswerOf("momentum-adam"), "$0.005/L$");
  const ClosingData data(1000, 10, 0.002);
  const auto floorOf = [&](double step, double beta) {
    return data.meanOf(
        fmt::format(R"({{"id": "momentum", "step": "{}/L", "beta": {}}})", step, beta), 20, 200);
  };
  const double old = floorOf(0.02, 0.8);
  EXPECT_THAT(floorOf(0.005, 0.95) / old, about(1, 1.1));
  EXPECT_GT(floorOf(0.017, 0.95) / old, 3);
  EXPECT_GT(floorOf(0.08, 0.95) / old, 10);
}

TEST(ClosingClaims, OnlyTheLongerLoopEarnsAGuarantee) {
  EXPECT_EQ(closingAnswerOf("rates"), "Double the loop length");
  EXPECT_NEAR(sarahRate(1000, 2000, 0.5), 1 + 1.0 / 3, 1e-3);
  EXPECT_NEAR(sarahRate(1000, 4000, 0.5), 5.0 / 6, 1e-3);
  EXPECT_NEAR(sarahRate(1000, 2000, 0.25), 2 + 1.0 / 7, 2e-3);
  EXPECT_NEAR(sarahRate(1000, 2000, 1), 0.5 + 1, 1e-3);
}

TEST(ClosingClaims, FewerUpdatesCanBeMoreGradients) {
  EXPECT_EQ(closingAnswerOf("race"), "SAGA, with half as many");
  const ClosingData data(10000, 10, 0.001);
  const auto callsFor = [&](const std::string& method, Index updates) {
    sarah::Run run(data.problem(), methodFrom(method), resolveStart(data.problem(), {}, 1), 1);
    run.advanceToUpdate(updates, Monitor());
    return static_cast<double>(run.tally().calls);
  };
  EXPECT_THAT(callsFor(R"({"id": "sarah", "inner": 1000})", 20000), about(240000, 1.001));
  EXPECT_THAT(callsFor(R"({"id": "saga", "table": "zero"})", 120000), about(120000, 1.001));
}

TEST(ClosingClaims, TheBestLoopHardlyGrowsWithTheData) {
  EXPECT_EQ(closingAnswerOf("inner-size"), "200 updates");
  const auto withLoop = [](int m) {
    return fmt::format(R"({{"id": "sarah", "step": "0.8/L", "inner": {}}})", m);
  };
  const ClosingData few(500, 30, 0.0005);
  for (const int m : {25, 50, 200, 400})
    EXPECT_GT(few.endOf(withLoop(m), 24), 10 * few.endOf(withLoop(100), 24)) << m;
  const ClosingData many(10000, 30, 0.0005);
  const double best = many.endOf(withLoop(200), 16);
  for (const int m : {20, 2000}) EXPECT_GT(many.endOf(withLoop(m), 16), 100 * best) << m;
}

TEST(ClosingClaims, AFullGradientIsNeverOverdue) {
  EXPECT_EQ(closingAnswerOf("loopless"), "About 50");
  const std::shared_ptr<const Problem> bowls = fiveQuadratics();
  sarah::Run run(*bowls, methodFrom(R"({"id": "l2s", "inner": 50})"), Vector::Ones(2), 1);
  std::vector<double> furtherWaits;
  Index gap = 0;
  while (furtherWaits.size() < 500) {
    const Index before = run.tally().calls;
    run.step();
    ++gap;
    if (run.tally().calls - before < bowls->n()) continue;
    if (gap > 100) furtherWaits.push_back(static_cast<double>(gap - 100));
    gap = 0;
  }
  EXPECT_THAT(toVector(furtherWaits).mean(), about(50, 1.15));
}

TEST(ClosingClaims, ImportancePaysWhenSteepComponentsAreRare) {
  EXPECT_EQ(closingAnswerOf("importance"), "Only on the second");
  const auto steepestOf = [](int usual, int rare) {
    std::string bowls;
    for (int i = 0; i < 100; ++i) {
      bowls += fmt::format(R"({}{{"hessian": [[{}]], "centre": [0]}})", i > 0 ? "," : "",
                           i > 0 ? usual : rare);
    }
    const auto problem = problemFrom(R"({"kind": "quadratics", "components": [)" + bowls + "]}");
    return rowChancesOf(*problem, {.method = {"d2s", {}}}).back();
  };
  EXPECT_NEAR(steepestOf(50, 1).weighted, 49.5, 0.02);
  const RowChance rare = steepestOf(1, 50);
  EXPECT_NEAR(rare.weighted, 1.49, 1e-9);
  EXPECT_GT(rare.curvature / rare.weighted, 30);
  EXPECT_NEAR(rare.chance, 1.0 / 3, 0.005);
}

TEST(ClosingClaims, TwiceTheLoopHalvesTheMeasuredStep) {
  EXPECT_EQ(closingAnswerOf("auto-step"), "Near 0.25");
  const Step first = closingCase("auto-step", R"({"format": 1, "passes": 60,
      "problem": {"kind": "logistic", "generate": {"n": 500, "d": 10, "conditioning": 100},
                  "l2": 0.001, "scale": "unit-rows"},
      "methods": [{"id": "bb-sarah", "step": "0.02/L", "inner": 1000}],
      "view": {"plots": ["step"]}})")
                         .typicallyOf(3);
  first.expect("0.step.last", about(0.5, 1.15));
  first.with({{"0.step", "0.2/L"}, {"0.inner", "2000"}, {"passes", "150"}})
      .expect("0.step.last", about(0.25, 1.15));
}

TEST(ClosingClaims, ACloserAnchorLowersThePlateau) {
  EXPECT_EQ(closingAnswerOf("plateau"), "100 times lower");
  const Step far = Step("plateau", 1);
  const Step closer = far.changed([&](Experiment& e) {
    const Vector start = far.optimum() + (toVector(e.start) - far.optimum()) / 10;
    e.start.assign(start.begin(), start.end());
  });
  const auto plateauOf = [](const Step& step) {
    return step.results().problem->smoothGradient(step.endOf(1)).squaredNorm();
  };
  EXPECT_THAT(plateauOf(far) / plateauOf(closer), about(100, 1.01));
}

TEST(ClosingClaims, MoreExamplesTakeAccelerationsLeadAway) {
  EXPECT_EQ(closingAnswerOf("acceleration"), "No lead at all");
  const auto lead = [](int n, double passes, const std::vector<double>& steps) {
    const ClosingData data(n, 3000, 0.00025);
    EXPECT_THAT(data.problem().constants().smoothness.value() / 0.00025, about(1000, 1.01));
    const auto tuned = [&](const char* id) {
      double best = kInfinity;
      for (const double step : steps) {
        const std::string method = fmt::format(R"({{"id": "{}", "step": "{}/L"}})", id, step);
        best = std::min(best, data.endOf(method, passes, 3));
      }
      return best;
    };
    return tuned("l-svrg") / tuned("l-katyusha");
  };
  EXPECT_GT(lead(50, 150, {1, 2, 4}), 100);
  // Scripts are slow, so only the best step of each method is run. Halving or doubling is worse.
  EXPECT_LT(lead(10000, 16, {0.25, 0.5}), 1);
}

TEST(ClosingClaims, WhatTheStepsSayOfTheirPictures) {
  const RatesStudy loop = Step("rates", 2).experiment().studies.rates.value();
  const double ringed = lemma6(loop.kappa, loop.n, loop.epsilon, loop.sigma).inner;
  EXPECT_NEAR(bestSarahRate(loop.kappa, ringed).rate, 0.5, 1e-6);
  const RatesStudy before = Step("rates", 3).before().experiment().studies.rates.value();
  EXPECT_EQ(before.n, 1000);
  EXPECT_EQ(before.kappa, 1000);
  EXPECT_THAT(Step("auto-step", 3).shown("1/L"), about(4, 1.01));

  for (const std::size_t number : {2, 3}) {
    const Step step("importance", number);
    const std::vector<RowChance>& rows = step.results().mechanism->rows;
    EXPECT_EQ(rows.size(), number == 2 ? 10U : 24U);
    for (const RowChance& row : rows) EXPECT_THAT(row.weighted, about(step.shown("Lmean"), 1.001));
  }
}

}  // namespace
}  // namespace sarah::test
