#include "core/analysis/theory/rates.h"

#include <gtest/gtest.h>

#include <cmath>

#include "core/analysis/complexity.h"

namespace sarah::test {
namespace {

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

TEST(Rates, AreOneAtTheEndsOfTheContractingSteps) {
  const Span sarah = contractingSarahSteps(10, 100);
  const Span svrg = contractingSvrgSteps(10, 1000);
  for (const double share : {0.0, 1.0}) {
    EXPECT_NEAR(sarahRate(10, 100, sarah.at(share)), 1, 1e-13);
    EXPECT_NEAR(svrgRate(10, 1000, svrg.at(share)), 1, 1e-13);
  }
  EXPECT_LT(sarahRate(10, 100, sarah.middle()), 1);
  for (const double m : {0.1, 1.0, 27.0}) EXPECT_TRUE(contractingSarahSteps(10, m).empty()) << m;
  EXPECT_TRUE(contractingSvrgSteps(10, 160).empty());
}

TEST(Rates, TotalWorkFollowsTablesOneAndTwo) {
  const auto works = [](const ComplexityTable& table) {
    std::map<std::string, double> all;
    for (const Complexity& method : table.methods)
      all[method.name] = std::round(method.work({.n = 400, .kappa = 50, .epsilon = 0.01}));
    return all;
  };
  using Works = std::map<std::string, double>;
  // log(1/ε) is 4.60517.
  EXPECT_EQ(
      works(stronglyConvexWork()),
      (Works{{"GD", 92103}, {"SGD", 100}, {"SAG/SAGA", 2072}, {"SVRG", 2072}, {"SARAH", 2072}}));
  EXPECT_EQ(works(convexWork()), (Works{{"GD", 40000},
                                        {"SGD", 10000},
                                        {"SAGA", 40400},
                                        {"SVRG", 2400},
                                        {"SARAH", 2303},
                                        {"SARAH, one loop", 10400}}));
}

}  // namespace
}  // namespace sarah::test
