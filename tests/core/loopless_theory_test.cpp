// Our own results, with their constants worked out by hand. The property test holds them to runs.

#include <gmock/gmock.h>

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/rates.h"
#include "core/experiment/study_settings.h"
#include "core/methods/run.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

/// The curvatures 1 and 3 give L = 3 and μ = Lmean = 2. From the start 1, ∇F = 2 and F − F* = 1.
TheoremCheck onTwoParabolas(Theorem theorem, const std::string& method, Index seeds = 4) {
  const auto problem = problemFrom(R"({"kind": "quadratics", "components": [
      {"hessian": [[1]], "centre": [0]}, {"hessian": [[3]], "centre": [0]}]})");
  Monitor monitor;
  return checkTheorem(theorem, *problem, {methodFrom(method), {1}, 1, 60}, seeds,
                      optimumOf(*problem), monitor);
}

double firstRateOf(Theorem theorem, const std::string& method) {
  return onTwoParabolas(theorem, method).bound.at(1) / 4;
}

TEST(LooplessTheory, HasTheseRates) {
  // At η = 1/6, θ = 1 − (1/3)(3/2) = 1/2 and α = 1/3.
  const double root = std::sqrt(1.0 / 3);
  const std::string half = R"("step": "0.5/L", "inner": 6)";
  EXPECT_NEAR(firstRateOf(Theorem::SarahInner, R"({"id": "sarah", )" + half + "}"), 0.5, 1e-14);
  EXPECT_NEAR(firstRateOf(Theorem::SarahLast, R"({"id": "sarah", )" + half + "}"),
              std::pow(0.125 + root, 2), 1e-14);
  EXPECT_NEAR(
      firstRateOf(Theorem::SarahLast, R"({"id": "sarah", "restart": "penultimate", )" + half + "}"),
      std::pow(std::pow(0.5, 2.5) + root, 2), 1e-14);
  EXPECT_NEAR(firstRateOf(Theorem::L2sStrong, R"({"id": "l2s-sc", )" + half + "}"), 5.0 / 6, 1e-14);
  EXPECT_NEAR(firstRateOf(Theorem::L2sStrong, R"({"id": "l2s", )" + half + "}"), 0.8, 1e-14);
  // At η = 1/4, θ = 1/4.
  const std::string d2s = R"({"id": "d2s", "step": "0.5/Lmean", "inner": 4)";
  EXPECT_NEAR(firstRateOf(Theorem::D2s, d2s + "}"), std::pow(0.0625 + root, 2), 1e-14);
  EXPECT_NEAR(firstRateOf(Theorem::D2s, d2s + R"(, "restart": "uniform"})"), 0.4 + 1.0 / 3, 1e-14);
  EXPECT_NEAR(firstRateOf(Theorem::BbSarah,
                          R"({"id": "bb-sarah", "inner": 8, "damping": 3, "restart": "uniform"})"),
              0.5 + 1.0 / 3, 1e-14);
}

TEST(LooplessTheory, HasTheseConstants) {
  const std::string l2s = R"({"id": "l2s", "step": "0.5/L", "inner": 3})";
  EXPECT_NEAR(onTwoParabolas(Theorem::L2sConvex, l2s).bound.at(0), (12 + 8.0 / 3) * 1.5, 1e-9);
  // ηL = 1/2 is the very limit for m = 3.
  EXPECT_NEAR(onTwoParabolas(Theorem::L2sNonconvex, l2s).bound.at(0), 12, 1e-9);
  EXPECT_THAT(
      onTwoParabolas(Theorem::L2sNonconvex, R"({"id": "l2s", "step": "0.501/L", "inner": 3})")
          .bound,
      testing::IsEmpty());
  // Every seed has w₁ = 2/3, and so ‖∇F‖² = 16/9 there.
  const TheoremCheck error = onTwoParabolas(Theorem::L2sError, l2s);
  EXPECT_NEAR(error.bound.at(0), 4 * (2.0 / 3) / 3, 1e-14);
  EXPECT_NEAR(error.bound.at(1), (4 * (4.0 / 9) + (2.0 / 9) * 16 / 9) / 3, 1e-14);
  EXPECT_NEAR(onTwoParabolas(Theorem::L2sConvex, l2s).mean.at(1), (4 + 16.0 / 9) / 2, 1e-14);
}

TEST(LooplessTheory, ReadsTheGradientWhereEachFullOneIsTaken) {
  const auto problem = fiveQuadratics();
  for (const char* id : {"l2s", "l2s-sc"}) {
    const Trial trial{methodWith(id, {{"inner", "12"}}), {-4, 3}, 5, 40};
    Monitor monitor;
    const TheoremCheck check =
        checkTheorem(Theorem::L2sStrong, *problem, trial, 1, optimumOf(*problem), monitor);
    ASSERT_GE(check.mean.size(), 6U);
    sarah::Run run(*problem, trial.method, toVector(trial.start), trial.seed);
    for (const double read : check.mean) {
      for (run.step(); !run.tally().full;) run.step();
      EXPECT_NEAR(read / run.tally().squaredNorm, 1, 1e-9) << id;
    }
  }
}

TEST(LooplessTheory, TheCoveredStepsAreJustThoseWithARateBelowOne) {
  for (const double kappa : {1.0, 1.5, 30.0, 1e6}) {
    for (const double share : {0.5, 1.5, 2.2, 4.5, 1e3}) {
      const double k = std::round(share * kappa);
      const Span steps = contractingFixedRestartSteps(kappa, k);
      for (int place = 1; place < 400; ++place) {
        const double x = std::pow(place / 400.0, 4);
        EXPECT_EQ(fixedRestartRate(kappa, k, x) < 1 - 1e-14, steps.contains(x))
            << kappa << " " << k << " " << x;
      }
    }
    EXPECT_LT(fixedRestartRate(kappa, 4.5 * kappa, 0.5), 0.59);
  }
}

TEST(LaterComplexities, HaveThePapersOrders) {
  const double logarithm = std::log(1e4);
  const std::map<RatesView, std::vector<double>> wanted{
      {RatesView::LooplessStrong,
       {1e6 * logarithm, 2e4 * logarithm, 10100 * logarithm, 10100 * logarithm, 10010 * logarithm}},
      {RatesView::LooplessConvex, {1e8, 1.0001e8, 1.01e6, 2e4 * logarithm}},
      {RatesView::Regularised,
       {1.0001e8, 1.01e6, 10100 * logarithm, 2e4 * logarithm, 2e4 * logarithm,
        1.0001e8 * logarithm}},
      {RatesView::BiasedStrong, {1e6 * logarithm, 1e4 * logarithm, 10100 * logarithm}},
      {RatesView::BiasedConvex, {1e8, 1.0001e8, 1.1e7}},
      {RatesView::Nonconvex, {1.0001e8, 1.0001e8, 4651588.8336, 1.01e6, 1.01e6}}};
  for (const auto& [view, totals] : wanted) {
    const RatesStudy study{.kappa = 100, .n = 1e4, .epsilon = 1e-4, .view = view};
    const std::vector<Complexity>& methods = study.complexities()->methods;
    ASSERT_EQ(methods.size(), totals.size());
    for (std::size_t k = 0; k < totals.size(); ++k)
      EXPECT_NEAR(methods[k].work(study.size()) / totals[k], 1, 1e-9) << methods[k].name;
  }
}

TEST(FistaWithMu, KeepsItsMomentumFixedAndIsPlainFistaWhereMuIsUnknown) {
  // With κ = 100, β = 9/11, and the flat coordinate follows (1 + t/10)·0.9ᵗ.
  const auto valley = problemFrom(
      R"({"kind": "quadratics", "components": [{"hessian": [[0.01, 0], [0, 1]], "centre": [0, 0]}]})");
  const std::string withMu = R"({"id": "fista", "use_mu": true})";
  const std::vector<Vector> path = iterates(*valley, withMu, Eigen::Vector2d(1, 0), 60);
  EXPECT_NEAR(path.back()[0], 7 * std::pow(0.9, 60), 1e-14);
  const auto flat = problemFrom(R"({"kind": "logistic", "generate": {"n": 20, "d": 2}})");
  EXPECT_EQ(iterates(*flat, withMu, Vector::Zero(2), 9),
            iterates(*flat, R"({"id": "fista"})", Vector::Zero(2), 9));
}

}  // namespace
}  // namespace sarah::test
