#include "core/analysis/proof_steps.h"

#include <gmock/gmock.h>

#include "core/methods/run.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

const char* const kSixWeights =
    R"({"kind": "logistic", "generate": {"n": 30, "d": 6}, "l2": 0.01})";

Trial sarahWithStep(const std::string& step) {
  return {methodFrom(R"({"id": "sarah", "inner": 12, "step": ")" + step + "\"}"), {}, 3, 6};
}

TEST(ProofSteps, AreThoseOfThePlainRunSeenAlongItsEstimates) {
  const auto problem = problemFrom(kSixWeights);
  const Trial trial = sarahWithStep("0.8/L");
  Monitor monitor;
  const std::vector<ProofStep> discs = followProof(*problem, {trial}, monitor);
  const std::vector<ProofStep> cuts = followProof(*problem, {trial, true}, monitor);
  ASSERT_GT(discs.size(), 24U);
  ASSERT_EQ(cuts.size(), discs.size());
  sarah::Run run(*problem, trial.method, Vector::Zero(6), trial.seed);
  const double smoothness = problem->constants().smoothness.value();
  Vector previous;
  for (std::size_t k = 0; k < discs.size(); ++k) {
    const Vector w = run.iterate();
    run.step();
    const Vector v = (w - run.iterate()) * smoothness / 0.8;
    const Vector gradient = problem->smoothGradient(w);
    EXPECT_NEAR(squaredLength(cuts[k].gradient - Point{1, 0}),
                (gradient - v).squaredNorm() / v.squaredNorm(), 1e-9);
    EXPECT_NEAR(cuts[k].move.y * v.squaredNorm() / smoothness,
                problem->objective(run.iterate()) - problem->objective(w), 1e-13);
    EXPECT_EQ(discs[k].drawn.has_value(), k % 12 != 0);
    if (discs[k].drawn) {
      EXPECT_NEAR(discs[k].estimate.x, v.dot(previous) / previous.squaredNorm(), 1e-10);
      EXPECT_NEAR(squaredLength(discs[k].estimate), v.squaredNorm() / previous.squaredNorm(),
                  1e-10);
      EXPECT_LT(squaredLength(discs[k].possible.at(*discs[k].drawn) - discs[k].estimate), 1e-20);
    }
    previous = v;
  }
}

TEST(ProofSteps, StayInTheDiscAndUnderTheCeilingUntilRoundingWouldShow) {
  Monitor monitor;
  for (const auto& problem : {problemFrom(kSixWeights), fiveQuadratics()}) {
    for (const double x : {0.1, 1.0, 1.9, 2.5}) {
      Trial trial = sarahWithStep(fmt::format("{}/L", x));
      trial.passes = 200;
      for (const ProofStep& step : followProof(*problem, {trial}, monitor)) {
        for (const Point dot : step.possible)
          EXPECT_LE(std::sqrt(squaredLength(dot - Point{1 - x / 2, 0})), x / 2 + 1e-6);
      }
      for (const ProofStep& step : followProof(*problem, {trial, true}, monitor)) {
        for (const Point at : step.cut) EXPECT_LE(at.y, step.ceiling(at.x) + 1e-4);
      }
    }
  }
}

TEST(ProofSteps, NeedASmoothLossWithAKnownL) {
  Monitor monitor;
  for (const char* text : {R"({"kind": "logistic", "generate": {"n": 30}, "l1": 0.1})",
                           R"({"kind": "network", "generate": {"n": 30}, "hidden": [2]})"}) {
    EXPECT_THAT(refusal([&] { followProof(*problemFrom(text), {{{"sarah"}}}, monitor); }),
                testing::HasSubstr("a known L"));
  }
}

}  // namespace
}  // namespace sarah::test
