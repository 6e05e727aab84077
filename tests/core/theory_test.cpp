#include "core/analysis/rates.h"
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

void expectBoundHolds(const TheoremCheck& result, const std::string& name) {
  ASSERT_EQ(result.bound.size(), result.mean.size()) << name;
  ASSERT_GE(result.bound.size(), 4U) << name;
  EXPECT_TRUE(std::isfinite(result.bound[2])) << name;
  for (std::size_t k = 0; k < result.mean.size(); ++k) {
    EXPECT_FALSE(result.mean[k] > result.bound[k] * (1 + 1e-12)) << name << " at " << result.at[k];
  }
}

TEST(Theorems, BoundTheMeansOverManySeeds) {
  const auto logistic =
      problemFrom(R"({"kind": "logistic", "generate": {"n": 20, "d": 3}, "l2": 0.2})");
  for (std::size_t k = 0; k < allTheorems().size(); ++k) {
    const TheoremInfo& info = allTheorems()[k];
    const auto theorem = static_cast<Theorem>(k);
    const double passes = theorem == Theorem::Svrg ? 200 : 70;
    expectBoundHolds(check(*fiveQuadratics(), theorem, info.example, 2000, passes), info.name);
    expectBoundHolds(check(*logistic, theorem, info.example, 200, passes), info.name);
  }
  const auto nonconvex = problemFrom(R"({"kind": "sigmoid", "generate": {"n": 30, "d": 3}})");
  expectBoundHolds(
      check(*nonconvex, Theorem::Adaptive4, theoremInfo(Theorem::Adaptive4).example, 100, 200),
      "nonconvex");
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

TEST(Rates, MatchFigureThree) {
  EXPECT_NEAR(bestSarahRate(1e6, 1e7).step, 0.365488, 1e-6);
  EXPECT_NEAR(bestSarahRate(1e6, 1e7).rate, 0.497214, 1e-6);
  EXPECT_NEAR(bestSvrgRate(1e6, 1e7).step, 0.144949, 1e-6);
  EXPECT_NEAR(bestSvrgRate(1e6, 1e7).rate, 1.379796, 1e-6);
}

TEST(Rates, TheCalculatorMeetsItsRates) {
  const SarahPlan corollary = corollary3(100, 1000, 1e-6);
  EXPECT_LT(sarahRate(100, corollary.inner, corollary.step), 7.0 / 9);
  EXPECT_EQ(corollary.outerLoops, 55);
  EXPECT_DOUBLE_EQ(corollary.passes, 55 * (1000 + 2 * 449) / 1000.0);
  const SarahPlan lemma = lemma6(100, 1000, 1e-6, 7.0 / 9);
  EXPECT_DOUBLE_EQ(lemma.step, 0.5);
  EXPECT_EQ(lemma.inner, 449);
}

}  // namespace
}  // namespace sarah::test
