#include "tests/support/theory.h"
#include "core/analysis/theory/checklist.h"
#include "core/math/prose.h"
#include "core/math/tex.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TheoremCheck check(const Problem& problem, Theorem theorem, const MethodSpec& method, Index seeds,
                   double passes) {
  Monitor monitor;
  const Trial trial{method, toStd(Vector::Constant(problem.d(), 3)), 1, passes};
  return checkTheorem(theorem, problem, trial, seeds, findOptimum(problem, monitor), monitor);
}

TEST(Theorems, BoundTheMeansWithTheirOwnExamples) {
  const auto logistic =
      problemFrom(R"({"kind": "logistic", "generate": {"n": 20, "d": 3}, "l2": 0.2})");
  ProblemSpec ridged = openingExperiment().problem;
  ridged.l2 = Quantity(0.1);
  const auto expectBound = [](const Problem& problem, const TheoremInfo& info, Index seeds) {
    const TheoremCheck result = check(problem, info.theorem, info.example, seeds, 200);
    EXPECT_GE(result.bound.size(), 4U) << info.key;
    EXPECT_TRUE(staysWithinBound(result, info.claim)) << info.key;
    EXPECT_GT(result.floor, 0) << info.key;
  };
  for (const TheoremInfo& info : allTheorems()) {
    expectBound(*problemFrom(ridged), info, 2000);
    expectBound(*logistic, info, 200);
    for (const ProsePiece& piece : splitProse(info.statement + info.meaning + info.reason)) {
      if (piece.kind == ProsePiece::Kind::Text)
        EXPECT_EQ(piece.text.find_first_of("$\\"), piece.text.npos) << piece.text;
      else
        EXPECT_EQ(refusal([&] { parseTex(piece.text); }), "") << piece.text;
    }
    for (const std::string& text : {info.statement, info.meaning, info.reason, info.source})
      EXPECT_FALSE(text.empty()) << info.key;
  }
  const auto nonconvex = problemFrom(R"({"kind": "sigmoid", "generate": {"n": 30, "d": 3}})");
  for (const Theorem theorem : {Theorem::Adaptive4, Theorem::Biased20, Theorem::SarahLemma1})
    expectBound(*nonconvex, theoremInfo(theorem), 100);
}

TEST(Theorems, OneBIsTightWhereItShouldBe) {
  // With μ = L = 2 and η = 1/4, ‖v‖² falls by exactly 1/4 per update, and the bound by 1/2.
  const auto problem =
      problemFrom(R"({"kind": "quadratics", "components": [{"hessian": [[2]], "centre": [0]}]})");
  const MethodSpec method = methodFrom(R"({"id": "sarah", "step": 0.25, "inner": 3})");
  const TheoremCheck result = check(*problem, Theorem::Sarah1b, method, 1, 20);
  EXPECT_THAT(result.mean, testing::ElementsAre(36, 9, 2.25));
  EXPECT_THAT(result.bound, testing::ElementsAre(36, 18, 9));
  EXPECT_EQ(check(*problem, Theorem::Sarah1a, method, 1, 20).bound, result.mean);
}

TEST(Theorems, AFailedAssumptionIsNamedAndDrawsNoBound) {
  const auto failure = [](const Problem& problem, Theorem theorem, const char* method) {
    const TheoremCheck result = check(problem, theorem, methodFrom(method), 3, 20);
    EXPECT_TRUE(result.bound.empty());
    const auto failed = std::ranges::find(result.assumptions, false, &Assumption::holds);
    return failed == result.assumptions.end() ? "" : failed->text;
  };
  const auto five = fiveQuadratics();
  EXPECT_THAT(failure(*five, Theorem::Sarah4, R"({"id": "sarah", "inner": 50})"),
              HasSubstr("uniform"));
  EXPECT_THAT(
      failure(*five, Theorem::Sarah4, R"({"id": "sarah", "inner": 2, "restart": "uniform"})"),
      HasSubstr("σₘ < 1"));
  EXPECT_THAT(
      failure(*five, Theorem::Svrg, R"({"id": "svrg", "step": "0.3/L", "restart": "uniform"})"),
      HasSubstr("1/(4L)"));
  EXPECT_THAT(failure(*five, Theorem::Sarah1b, R"({"id": "gd"})"), HasSubstr("SARAH"));
  EXPECT_THAT(failure(*problemFrom(R"({"kind": "logistic", "generate": {"n": 50}})"),
                      Theorem::Sarah1a, R"({"id": "sarah"})"),
              HasSubstr("strongly convex"));
}

/// The least seed that draws each of the nᵗ sequences of t samples.
std::vector<std::uint32_t> seedsOfAllSequences(Index n, int length) {
  std::map<std::vector<Index>, std::uint32_t> found;
  for (std::uint32_t seed = 0; static_cast<double>(found.size()) < std::pow(n, length); ++seed) {
    Random random(seed);
    std::vector<Index> sequence(length);
    for (Index& sample : sequence) sample = random.below(n);
    found.emplace(sequence, seed);
  }
  std::vector<std::uint32_t> seeds;
  seeds.reserve(found.size());
  for (const auto& [sequence, seed] : found) seeds.push_back(seed);
  return seeds;
}

TEST(Theorems, LemmaTwoIsExactOverAllSampleSequences) {
  for (const char* json :
       {R"({"kind": "quadratics", "components": [{"hessian": [[2, 0], [0, -1]], "centre": [1, 0]},
          {"hessian": [[1, 1], [1, 3]], "centre": [0, 2]}, {"hessian": [[4, 0], [0, 1]], "centre": [-1, 1]}]})",
        R"({"kind": "sigmoid", "generate": {"n": 4, "d": 3}, "l2": 0.01})",
        R"json({"kind": "formula", "components": ["x^4/50 + y", "sin(x*y)", "abs(y) + x"]})json"}) {
    const auto problem = problemFrom(json);
    const Trial trial{methodFrom(R"({"id": "sarah", "step": "0.9/L", "inner": 6})"),
                      toStd(Vector::Constant(problem->d(), 0.7)), 1, 10};
    Monitor monitor;
    const TheoremCheck result =
        checkTheorem(theoremInfo(Theorem::SarahLemma2), *problem, trial,
                     seedsOfAllSequences(problem->n(), 5), optimumOf(*problem), monitor);
    ASSERT_THAT(result.at, testing::ElementsAre(1, 2, 3, 4, 5));
    ASSERT_EQ(result.bound.size(), 5U);
    for (std::size_t k = 0; k < 5; ++k) {
      EXPECT_NEAR(result.bound[k] / result.mean[k], 1, 1e-12) << json;
      EXPECT_GT(result.mean[k], k > 0 ? result.mean[k - 1] : 0);
    }
  }
}

/// Two bowls (w − 1)² and (w + 1)²: L = μ = 2 + λ, w* = 0 and F* = 1. Every estimate but SGD's is
/// exact on them, so from w₀ = 3 a step of η multiplies w by 1 − ηL.
std::shared_ptr<const Problem> twoBowls(double l2 = 0) {
  return problemFrom(ProblemSpec{.components = {{{{2}}, {1}}, {{{2}}, {-1}}}, .l2 = Quantity(l2)});
}

TheoremCheck onTwoBowls(Theorem theorem, const char* method, double l2 = 0) {
  TheoremCheck result = check(*twoBowls(l2), theorem, methodFrom(method), 20, 40);
  EXPECT_TRUE(staysWithinBound(result)) << theoremInfo(theorem).key;
  return result;
}

TEST(Theorems, TheFirstTwoBoundsHaveTheirConstants) {
  const TheoremCheck gd = onTwoBowls(Theorem::Gd, R"({"id": "gd", "step": 0.25})");
  EXPECT_EQ(gd.mean.at(2), 9.0 / 16);
  EXPECT_EQ(gd.bound.at(2), 9.0 / 4);
  EXPECT_EQ(gd.at.back(), 40);
  // σ² = 4, so the floor is 2·0.25·4/2.
  const TheoremCheck sgd = onTwoBowls(Theorem::Sgd, R"({"id": "sgd", "step": 0.25})");
  EXPECT_EQ(sgd.bound.at(2), 9.0 / 4 + 1);
  EXPECT_EQ(sgd.guides.at(0).values.back(), 1);
  EXPECT_EQ(sgd.at.back(), 80);
}

TEST(Theorems, SarahsLemmasAndTheoremThreeHaveTheirConstants) {
  const char* sarah = R"({"id": "sarah", "step": 0.25, "inner": 3, "restart": "uniform"})";
  // ‖v‖² is 36, 9, 2.25. On a bowl whose curvature is L, Lemma 1 gives away only F(wₜ₊₁) − F*.
  const TheoremCheck one = onTwoBowls(Theorem::SarahLemma1, sarah);
  EXPECT_THAT(one.mean, testing::ElementsAre(36, 45, 47.25));
  EXPECT_NEAR(one.bound.at(2), 8 * 9 - 47.25 / 2, 1e-12);
  const TheoremCheck three = onTwoBowls(Theorem::SarahLemma3, sarah);
  EXPECT_DOUBLE_EQ(three.bound.at(0), (36 - 9) / 3.0);
  EXPECT_DOUBLE_EQ(three.guides.at(0).values[0], 12);
  // δ = 2·9/(0.25·4), α = 1/3 and Δ = 27.
  EXPECT_NEAR(onTwoBowls(Theorem::Sarah3, sarah).bound.at(2), 27 + (36 - 27) / 9.0, 1e-12);
}

TEST(Theorems, InequalityThirteenPredictsThePlateau) {
  const TheoremCheck result =
      onTwoBowls(Theorem::Plateau, R"({"id": "reg-sarah", "step": 0.5, "inner": 2, "mu": 0.1})");
  // The surrogate's minimum is at 3·0.1/2.1.
  EXPECT_NEAR(result.mean.back(), std::pow(2 * 0.3 / 2.1, 2), 1e-14);
  EXPECT_NEAR(result.bound.back(), 12 * 0.01 * 9, 1e-14);
}

TEST(Theorems, TheBiasedBoundsSpeakOfAveragedAndDrawnIterates) {
  const char* sarah = R"({"id": "sarah", "step": 0.025, "inner": 4})";
  const auto w = [](double t) { return 3 * std::pow(0.95, t); };
  const TheoremCheck averaged = onTwoBowls(Theorem::Biased18, sarah);
  ASSERT_EQ(averaged.at.at(2), 3);
  EXPECT_NEAR(averaged.mean[2], std::pow((w(1) + w(2) + w(3)) / 3, 2), 1e-13);
  // δ = √(2·4·2) − 1.
  EXPECT_NEAR(averaged.bound[2], (9 / 0.05 + 3 * 9) / 3, 1e-12);

  const TheoremCheck drawn = check(*twoBowls(), Theorem::Biased20, methodFrom(sarah), 400, 300);
  double total = 0;
  for (int t = 0; t < drawn.at.back(); ++t) total += std::pow(2 * w(t), 2);
  EXPECT_NEAR(drawn.mean.back(), total / drawn.at.back(), 2 * drawn.meanError.back());
  EXPECT_LT(drawn.meanError.back(), drawn.mean.back() / 1000);
  EXPECT_NEAR(drawn.bound.at(0), 16 * 9 / (0.025 * (1 - 4 * 0.05)), 1e-9);

  // B = 20 and Θ = 11.25, so δ = 15/√22.5 − 1.
  const char* saga = R"({"id": "saga", "step": 0.005, "theta": 4})";
  EXPECT_NEAR(onTwoBowls(Theorem::Biased17, saga).bound.at(0), 900 + 9 * (std::sqrt(10) - 1), 1e-9);
  EXPECT_NEAR(onTwoBowls(Theorem::Biased17Strong, saga, 1).bound.at(1), (2 * 13.5 + 9) * 0.995,
              1e-9);
}

TEST(Theorems, TheBiasedStepLimitsAreThoseOfTheCorollaries) {
  const ProblemFacts facts = factsOf(Constants{100, 3, 1.0, 1.0, 1e-4});
  const auto limit = [&](Theorem theorem, const char* method) {
    for (const Assumption& assumption :
         assumptionsOf(theoremInfo(theorem), facts, unlimitedTrial(methodFrom(method)))) {
      if (assumption.stepRange) return 1 / assumption.stepRange->steps.high;
    }
    return kNaN;
  };
  const double table = 6 * std::sqrt(100 * 201);
  const double anchor = 3 * std::sqrt(6 * 50 * 51);
  EXPECT_NEAR(limit(Theorem::Biased17, R"({"id": "saga", "theta": 1.5})"), 1 + table / 1.5, 1e-6);
  EXPECT_NEAR(limit(Theorem::Biased17, R"({"id": "sag"})"), 1 + table * 0.99, 1e-6);
  EXPECT_NEAR(limit(Theorem::Biased17, R"({"id": "svrg", "inner": 50, "theta": 4})"),
              1 + anchor * 0.75, 1e-6);
  EXPECT_NEAR(limit(Theorem::Biased17Strong, R"({"id": "svrg", "inner": 50})"), 3 * (1 + anchor),
              1e-6);
  EXPECT_NEAR(limit(Theorem::Biased18, R"({"id": "sarah", "inner": 16})"),
              1 + 2 * std::sqrt(32) * (1 + 16 / 8.0), 1e-6);
  EXPECT_NEAR(limit(Theorem::Biased18Strong, R"({"id": "sarah", "inner": 50})"), 3 * 41, 1e-6);
  EXPECT_NEAR(limit(Theorem::Biased18Strong, R"({"id": "sarah", "inner": 1e10})"),
              3 + 12 * std::sqrt(2e10), 1e-3);
  EXPECT_NEAR(limit(Theorem::Biased18Strong, R"({"id": "sarah", "inner": 1e12})"), 1e8, 1e-2);
  const double theta = (12.0 / 200 + 2 * 39.0 / 100) * 400 * 200;
  EXPECT_NEAR(limit(Theorem::Biased20, R"({"id": "sarge"})"),
              16 * theta / (std::sqrt(16 * theta + 1) - 1), 1e-6);
}

TEST(Theorems, TheErrorBandIsTwoStandardErrors) {
  // SGD's first step lands on 2 or on 1.
  const TheoremCheck result = onTwoBowls(Theorem::Sgd, R"({"id": "sgd", "step": 0.25})");
  const double share = (result.mean.at(1) - 1) / 3;
  EXPECT_GT(share, 0);
  EXPECT_NEAR(result.meanError[1], 2 * 3 * std::sqrt(share * (1 - share) / 19), 1e-14);
  EXPECT_EQ(result.meanError[0], 0);
}

TEST(Theorems, SayWhenLargeDataCutsTheLemmasShort) {
  const auto problem = problemFrom(R"({"kind": "logistic", "generate": {"n": 20000, "d": 50}})");
  const TheoremCheck result =
      check(*problem, Theorem::SarahLemma2, methodFrom(R"({"id": "sarah"})"), 20, 3);
  EXPECT_THAT(result.note, HasSubstr(fmt::format("first {} of 19999", result.at.back())));
}

}  // namespace
}  // namespace sarah::test
