#include "core/files/experiment_file.h"
#include "core/support/parallel.h"
#include "core/support/simd.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class EveryProblem : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(
    Kinds, EveryProblem,
    testing::Values(
        R"({"kind": "quadratics", "components": [{"hessian": [[2, 1], [1, -3]], "centre": [1, 2]}, {"hessian": [[1, 0], [0, 5]], "centre": [0, -1]}]})",
        R"({"kind": "logistic", "generate": {"n": 300, "d": 7}, "l2": 0.1})",
        R"({"kind": "logistic", "generate": {"n": 40, "d": 30, "nonzeros": 3}})",
        R"({"kind": "squares", "generate": {"n": 30, "d": 5, "classes": 0}, "l2": "1/n"})",
        R"({"kind": "softmax", "generate": {"n": 30, "d": 4, "classes": 3}, "l2": 0.1})",
        R"({"kind": "softmax", "generate": {"n": 40, "d": 20, "nonzeros": 3, "classes": 5}})",
        R"({"kind": "sigmoid", "generate": {"n": 30, "d": 5}})",
        R"json({"kind": "formula", "components": ["sin(x*y) + x^4", "exp(-8*(x^2+y^2))"], "l2": 0.5})json",
        R"({"kind": "nn-pca", "generate": {"n": 30, "d": 5}})",
        R"({"kind": "network", "generate": {"n": 30, "d": 4, "classes": 3}, "hidden": [5, 3]})",
        R"({"kind": "network", "generate": {"n": 600, "d": 3}, "hidden": [], "l2": 0.1})"),
    [](const auto& parameter) { return std::to_string(parameter.index); });

template <class Function>
Vector centralDifferences(Function function, const Vector& w) {
  constexpr double kStep = 1e-6;
  Vector slope(w.size());
  for (Index j = 0; j < w.size(); ++j) {
    const Vector step = kStep * Vector::Unit(w.size(), j);
    slope[j] = (function(w + step) - function(w - step)) / (2 * kStep);
  }
  return slope;
}

TEST_P(EveryProblem, GradientsMatchFiniteDifferences) {
  const auto problem = problemFrom(GetParam());
  const Vector w = randomVector(problem->d(), 5);
  const auto objective = [&](const Vector& at) { return problem->objective(at); };
  EXPECT_TRUE(near(problem->smoothGradient(w), centralDifferences(objective, w), 1e-8));
  for (const Index i : {Index{0}, problem->n() - 1}) {
    Vector gradient = Vector::Zero(w.size());
    problem->addGradients({&i, 1}, w, 1, gradient);
    const auto loss = [&](const Vector& at) { return problem->componentLoss(i, at); };
    EXPECT_TRUE(near(gradient, centralDifferences(loss, w), 1e-8));
  }
}

TEST(Formulas, TakeSpacesBeforeABracketAndPow) {
  const auto problem = problemFrom(
      R"j({"kind": "formula", "components": ["sin (x) + pow(y, 2) + pow  (2, 3) * (x)"]})j");
  EXPECT_DOUBLE_EQ(problem->loss(Eigen::Vector2d(1, 3)), std::sin(1) + 9 + 8);
}

TEST(Formulas, AreDifferencedAtTheScaleOfTheirRegionAndInsideTheirDomain) {
  Experiment small = readExperiment(fixtureFile("cases/small-region.json"));
  small.passes = 100'000;
  EXPECT_TRUE(
      near(toVector(resultsOf(small).traces[0].outcome.w), Eigen::Vector2d(0.004, 0), 1e-9));

  Experiment wide = experimentFrom(
      R"j({"format": 1, "problem": {"kind": "formula", "components": ["x - log(x) + y^2"]},
      "start": [-1, 0], "methods": [{"id": "gd"}]})j");
  for (const double x : {3e-3, 1e-5, 1e-8})
    EXPECT_NEAR(problemFrom(wide.problem)->smoothGradient(Eigen::Vector2d(x, 0))[0] * x, x - 1,
                1e-7);
  EXPECT_THAT(resultsOf(wide).troubles(), testing::ElementsAre(HasSubstr("has no value")));
}

TEST_P(EveryProblem, LossAndGradientAreMeansOfTheComponents) {
  const auto problem = problemFrom(GetParam());
  const Vector w = randomVector(problem->d(), 6);
  const double share = 1 / static_cast<double>(problem->n());
  double loss = 0;
  Vector mean = Vector::Zero(w.size());
  Vector packed;
  for (Index i = 0; i < problem->n(); ++i) {
    loss += share * problem->componentLoss(i, w);
    problem->packGradient(i, w, packed);
    problem->addPacked(i, packed, share, mean);
  }
  Vector gradient;
  problem->gradient(w, gradient);
  EXPECT_NEAR(problem->loss(w), loss, 1e-13);
  EXPECT_TRUE(near(gradient, mean, 1e-13));
}

TEST(Problem, SmoothnessBoundsEveryComponent) {
  for (const std::string kind : {"logistic", "squares", "sigmoid", "nn-pca"}) {
    const auto problem =
        problemFrom(R"({"generate": {"n": 200, "d": 1}, "kind": ")" + kind + "\"}");
    double tightest = 0;
    for (Index i = 0; i < problem->n(); ++i) {
      const Vector w = randomVector(1, i);
      Vector change = Vector::Zero(1);
      problem->addGradients({&i, 1}, w.array() + 1e-4, 1e4, change);
      problem->addGradients({&i, 1}, w, -1e4, change);
      tightest = std::max(tightest, change.norm() / problem->componentSmoothness()[i]);
    }
    EXPECT_NEAR(tightest, 1, 1e-3) << kind;
  }
}

TEST(Problem, LogisticLossSurvivesHugeMargins) {
  const auto problem = problemFrom(R"({"kind": "logistic", "generate": {"n": 50, "d": 3}})");
  const Vector w = randomVector(3, 1, 1e8);
  EXPECT_NEAR(problem->loss(2 * w) / problem->loss(w), 2, 1e-12);
  EXPECT_TRUE(problem->smoothGradient(w).allFinite());
}

TEST_P(EveryProblem, APointThatIsNoNumberHasNoLoss) {
  const auto problem = problemFrom(GetParam());
  EXPECT_FALSE(std::isfinite(problem->objective(Vector::Constant(problem->d(), kNaN))));
}

TEST(Problem, LossIsSummedToItsLastDigit) {
  const auto problem = problemFrom(R"({"kind": "logistic", "generate": {"n": 400000, "d": 2}})");
  EXPECT_NEAR(problem->loss(Vector::Zero(2)), std::numbers::ln2, 2.3e-16);
}

TEST(Problem, ResultsDoNotDependOnTheThreadCount) {
  const auto problem = problemFrom(R"({"kind": "logistic", "generate": {"n": 40000, "d": 20}})");
  const Vector w = randomVector(20, 1);
  setThreadCount(1);
  const double loss = problem->loss(w);
  const Vector gradient = problem->smoothGradient(w);
  setThreadCount(4);
  EXPECT_EQ(problem->loss(w), loss);
  EXPECT_EQ(problem->smoothGradient(w), gradient);
  setThreadCount(0);
}

TEST(Simd, AgreesWithTheStandardLibrary) {
  std::array<double, simd::kPadding> sigmoids{-800, -700, -37, -1, -1e-9, 0, 0.5, 20, 800};
  const auto inputs = sigmoids;
  auto softpluses = sigmoids;
  simd::sigmoidInPlace(sigmoids.data(), 9);
  simd::softplusInPlace(softpluses.data(), 9);
  for (int k = 0; k < 9; ++k) {
    const double t = inputs[k];
    EXPECT_DOUBLE_EQ(sigmoids[k], 1 / (1 + std::exp(-t)));
    EXPECT_DOUBLE_EQ(softpluses[k], std::max(t, 0.0) + std::log1p(std::exp(-std::abs(t))));
  }
}

TEST(Regulariser, ProxShrinksThenProjects) {
  Vector w = Eigen::Vector3d(3.5, -2, 4.5);
  Regulariser{0, 1, false}.prox(w, 0.5);
  EXPECT_EQ(w, Eigen::Vector3d(3, -1.5, 4));
  Regulariser{0, 0, true}.prox(w, 1);
  EXPECT_TRUE(near(w, Eigen::Vector3d(0.6, 0, 0.8), 1e-15));
}

TEST(Problem, RefusesWhatMakesNoSense) {
  const auto reason = [](const char* json) { return refusal([&] { problemFrom(json); }); };
  EXPECT_THAT(reason(R"({"kind": "logistic", "data": "digits"})"), HasSubstr("has 10"));
  EXPECT_THAT(reason(R"({"kind": "logistic", "data": "digits", "positive": [11]})"),
              HasSubstr("not in the data"));
  EXPECT_THAT(reason(R"({"kind": "network", "generate": {"n": 2000, "classes": 0}})"),
              HasSubstr("regression targets"));
  EXPECT_THAT(
      reason(
          R"({"kind": "quadratics", "components": [{"hessian": [[1, 2], [0, 1]], "centre": [0, 0]}]})"),
      HasSubstr("not symmetric"));
}

TEST(Quantity, ResolvesEveryForm) {
  const Constants constants{10, 3, 4.0, 2.0, 0.5};
  const std::map<std::string, double> forms{
      {"0.1", 0.1}, {"n", 10},        {"2n", 20},          {"4.5kappa", 36},   {"4.5κ", 36},
      {"1/n", 0.1}, {"0.5/L", 0.125}, {"0.5/Lmean", 0.25}, {"1/(5Ln)", 0.005}, {"1e-3 / L", 2.5e-4},
      {"L/n", 0.4}, {"1/8", 0.125}};
  for (const auto& [text, value] : forms) {
    const Quantity quantity = Quantity::parse(text);
    EXPECT_DOUBLE_EQ(quantity.resolve(constants), value) << text;
    EXPECT_EQ(Quantity::parse(quantity.text()), quantity) << text;
  }
  for (const char* text : {"", "abc", "1/0", "nan", "1/L/n", "2m", "0,5", "1e999"}) {
    EXPECT_THROW(Quantity::parse(text), InputError) << text;
  }
  EXPECT_THAT(refusal([] {
                Quantity::parse("kappa").resolve({10, 3, 4.0});
              }),
              HasSubstr("strongly convex"));
  EXPECT_THAT(refusal([] { Quantity::parse("1/L").resolve({10, 3}); }), HasSubstr("unknown"));
}

TEST(Random, IsNumPysRandomSample) {
  Random random(1);
  EXPECT_EQ(random.uniform(), 0.417022004702574);
  EXPECT_EQ(random.uniform(), 0.7203244934421581);
}

}  // namespace
}  // namespace sarah::test
