#include "core/problems/softmax.h"
#include <cmath>
#include "core/analysis/class_regions.h"
#include "core/analysis/inspection.h"
#include "core/estimators/lazy_softmax.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

ProblemSpec onText(const std::string& rows, const std::string& l2 = "0") {
  return {.kind = ProblemKind::Softmax,
          .data = {.source = "rows", .embedded = SharedText(rows)},
          .l2 = Quantity::parse(l2)};
}

TEST(Softmax, HasOneBlockForEachClassInOrderOfLabel) {
  const auto problem = problemFrom(onText("7 1:1 2:2\n-1 1:3\n2 2:1\n"));
  EXPECT_EQ(problem->d(), 6);
  EXPECT_DOUBLE_EQ(problem->constants().smoothness.value(), 9.0 / 2);
  EXPECT_DOUBLE_EQ(problem->loss(Vector::Zero(6)), std::log(3));
  const Vector w = toVector({0, 0, 1, 0, 0, 1});
  EXPECT_DOUBLE_EQ(problem->componentLoss(0, w), std::log(1 + std::exp(1) + std::exp(2)) - 2);
  EXPECT_DOUBLE_EQ(problem->componentLoss(0, 50 * w), std::exp(-50) + std::exp(-100));
  EXPECT_DOUBLE_EQ(problem->componentLoss(1, 1e4 * w), 3e4);
}

TEST(Softmax, OnTwoClassesIsLogisticRegressionWithHalfTheRidge) {
  const auto optimumFor = [](const char* kind, const char* weights) {
    return optimumOf(*problemFrom(fmt::format(
        R"({{"kind": "{}", "generate": {{"n": 200, "d": 6, "noise": 0.2}}, {}}})", kind, weights)));
  };
  for (const auto& [own, logistic] :
       {std::pair(R"("l2": 0.02)", R"("l2": 0.01)"), std::pair(R"("l2": 0)", R"("l2": 0)"),
        std::pair(R"("l1": 0.02)", R"("l1": 0.02)")}) {
    const Optimum softmax = optimumFor("softmax", own);
    EXPECT_TRUE(softmax.certified) << own << ": " << softmax.basis;
    EXPECT_NEAR(softmax.value, optimumFor("logistic", logistic).value, 1e-11) << own;
  }
}

TEST(Softmax, CertifiesNothingOnSeparableRows) {
  const Optimum optimum = optimumOf(*problemFrom(onText("0 1:1\n1 2:1\n2 3:1\n")));
  EXPECT_FALSE(optimum.certified);
  EXPECT_THAT(optimum.basis, HasSubstr("separable"));
}

TEST(Softmax, HasTheKnownOptimumOnWine) {
  if (!std::filesystem::exists(sharedFile("data"))) GTEST_SKIP() << "../shared is absent";
  const Optimum optimum =
      optimumOf(*problemFrom(ProblemSpec{.kind = ProblemKind::Softmax,
                                         .data = {.source = sharedFile("data/wine_scale")},
                                         .l2 = Quantity::parse("1/n")}));
  EXPECT_TRUE(optimum.certified);
  EXPECT_NEAR(optimum.value, 0.17691459688783, 1e-13);
}

TEST(Softmax, EveryEstimatorIsLazyOnSparseRowsAndPreviewsItsOwnUpdate) {
  const auto problem = problemFrom(
      R"({"kind": "softmax", "generate": {"n": 30, "d": 80, "nonzeros": 3, "classes": 4}, "l2": 0.1})");
  using enum EstimatorFormula;
  for (const EstimatorFormula formula : {Plain, Anchored, Table, Recursive, Sarge}) {
    const auto estimator = makeLazySoftmax({.problem = problem.get()}, formula);
    ASSERT_NE(estimator, nullptr);
    NormLog norms;
    estimator->begin(randomVector(problem->d(), 1));
    estimator->fullStep(0.1, norms);
    estimator->sampledSteps(5, 0.1, -1, norms);
    const Preview preview = estimator->preview();
    Vector estimate = preview.common;
    preview.addTerm(estimator->sampler().peek(1)[0], 1, estimate);
    estimator->sampledSteps(1, 0.1, -1, norms);
    EXPECT_TRUE(near(estimator->iterate(), preview.point - 0.1 * estimate, 1e-13));
  }
}

TEST(Softmax, CountsTestRowsWhoseTopScoreIsWrong) {
  ProblemSpec spec = onText("0 1:1\n1 2:1\n2 1:-1 2:-1\n");
  spec.data.testSource = "test";
  spec.data.embeddedTest = SharedText("0 1:2\n2 2:1\n2 1:-3\n1 1:1\n");
  EXPECT_EQ(problemFrom(spec)->testError(toVector({1, 0, 0, 1, -1, -1})), 0.5);
}

TEST(ClassRegions, TileTheBoxAndEachHoldsItsOwnTopScores) {
  constexpr std::size_t kClasses = 5;
  const std::vector<double> w = toStd(randomVector(3 * kClasses, 4));
  const auto score = [&](std::size_t k, Point at) {
    return w[3 * k] * at.x + w[3 * k + 1] * at.y + w[3 * k + 2];
  };
  const auto regions = classRegions(w, kClasses, {{-3, 3}, {-2, 2}});
  double area = 0;
  for (std::size_t k = 0; k < kClasses; ++k) {
    for (std::size_t corner = 0; corner < regions[k].size(); ++corner) {
      const Point at = regions[k][corner];
      const Point next = regions[k][(corner + 1) % regions[k].size()];
      area += (at.x * next.y - next.x * at.y) / 2;
      for (std::size_t rival = 0; rival < kClasses; ++rival)
        EXPECT_GE(score(k, at), score(rival, at) - 1e-12);
    }
  }
  EXPECT_NEAR(area, 24, 1e-12);
  EXPECT_THAT(classRegions(std::vector<double>(6), 3, {{0, 1}, {0, 1}}),
              testing::Each(testing::IsEmpty()));
}

}  // namespace
}  // namespace sarah::test
