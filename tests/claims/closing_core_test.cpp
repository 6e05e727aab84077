// The questions about a new case that end the lessons on SGD, SVRG, SAGA and SARAH.

#include "core/methods/scripts/script.h"
#include "tests/claims/step.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

std::string rightClosingChoice(const std::string& id) {
  const std::vector<PredictionChoice>& choices = courseLesson(id).closing.value().choices;
  return std::ranges::find_if(choices, &PredictionChoice::right)->text;
}

/// The step's problem, with one script in place of its methods.
Step runningScript(const Step& step, const std::string& source, double passes) {
  return step.changed([&](Experiment& e) {
    e.methods = {{scriptSpec(source)}};
    e.passes = passes;
    e.studies = {};
  });
}

TEST(ClosingClaims, GdsWorkGrowsWithTheProductOfNAndKappa) {
  const Step valley = Step("finite-sums", 5).with({{"0.step", "1/L"}, {"passes", "1000"}});
  const Step grown = valley.changed([](Experiment& e) {
    e.problem.components[0].hessian[0][0] /= 10;
    e.problem.components.push_back(e.problem.components[0]);
  });
  const auto gradientsPerDigit = [](const Step& step) {
    return 20 * step.shown("n") /
           std::log10(step.between(0, kResidual, {20, 20}) / step.between(0, kResidual, {40, 40}));
  };
  EXPECT_THAT(gradientsPerDigit(grown) / gradientsPerDigit(valley), about(20, 1.06));
  EXPECT_EQ(rightClosingChoice("finite-sums"), "20 times as many");
}

TEST(ClosingClaims, SgdHasNoFloorAtAnExactFit) {
  const Step wide = Step("sgd-noise", 1).changed([](Experiment& e) {
    e.problem = problemSpec(R"({"kind": "squares", "generate": {"n": 20, "d": 200}})");
    e.start.clear();
    e.passes = 400;
  });
  wide.expect("1.objective/1.objective.max", Lt(1e-20));
  EXPECT_EQ(rightClosingChoice("sgd-noise"), "It keeps falling");
}

TEST(ClosingClaims, ACorrectionMustShareTheSampleAndStayFresh) {
  const Step bowls("control-variates", 4);
  const std::string svrg = R"(local eta = param("step", "0.2/L")
while true do
  local snapshot, g = w, full_grad(w)
  for t = 1, 15 do
    local i = sample()
    w = step(w, grad(i, w) - grad(i, snapshot) + g, eta)
  end
end)";
  runningScript(bowls, svrg, 100).expect("0.residual", Lt(1e-10));
  runningScript(bowls, replaced(svrg, "grad(i, snapshot)", "grad(sample(), snapshot)"), 300)
      .expect("0.residual.late", within(0.05, 1));
  EXPECT_THAT(rightClosingChoice("control-variates"), testing::HasSubstr("stalls at a floor"));

  const Step forgetful = runningScript(bowls, R"(local eta = param("step", "0.2/L")
local entries, mean = {}, 0 * w
for i = 1, n do
  entries[i] = grad(i, w)
  mean = mean + entries[i] / n
end
w = step(w, mean, eta)
while true do
  local i = sample()
  w = step(w, grad(i, w) - entries[i] + mean, eta)
end)",
                                       60);
  forgetful.expect("0.residual.late", Gt(0.05));
  EXPECT_TRUE(
      near(toVector(forgetful.samples(0).at(100).w), toVector(bowls.samples(1).at(100).w), 1e-12));
  EXPECT_THAT(rightClosingChoice("tables"), testing::StartsWith("SVRG with a single snapshot"));
}

TEST(ClosingClaims, SarahKeepsTheErrorThatItStartsWith) {
  const std::string longLoop = replaced(kSarahScript, "\"inner\", \"n\"", "\"inner\", 1000");
  const Step still =
      runningScript(Step("sarah-vs-svrg", 1), replaced(longLoop, "full_grad(w)", "0 * w"), 20);
  EXPECT_GT(still.shown("0.updates"), 40);
  EXPECT_EQ(toStd(still.endOf(0)), still.experiment().start);
  EXPECT_EQ(rightClosingChoice("sarah-vs-svrg"), "It never moves");

  const Step third =
      runningScript(Step("drift", 3), replaced(longLoop, "full_grad(w)", "grad(3, w)"), 100);
  EXPECT_TRUE(
      near(third.endOf(0), toVector(third.experiment().problem.components[2].centre), 1e-9));
  EXPECT_EQ(rightClosingChoice("drift"), "At the bottom of bowl 3");
}

TEST(ClosingClaims, TheNextPeakIsTheTruthAndTheThresholdHasNoUnit) {
  const Step loops = Step("sarah-vs-svrg", 5).solved().plotting(Measure::Gradient);
  const std::vector<Sample>& samples = loops.samples(1);
  ASSERT_TRUE(samples.at(16).fullUpdate);
  EXPECT_THAT(samples[16][Measure::Estimate], about(samples[15][Measure::Gradient], 1 + 1e-9));
  EXPECT_EQ(rightClosingChoice("inner-loop"), "$10^{-3}$");

  const Step plain = loops.changed([](Experiment& e) {
    e.methods[1].spec = {"sarah+", {}};
    e.passes = 15;
  });
  const Step scaled = plain.changed([](Experiment& e) {
    for (QuadraticComponent& bowl : e.problem.components) {
      for (std::vector<double>& row : bowl.hessian) row = {100 * row[0], 100 * row[1]};
    }
  });
  EXPECT_TRUE(
      std::ranges::equal(plain.samples(1), scaled.samples(1), {}, &Sample::calls, &Sample::calls));
  EXPECT_TRUE(near(plain.endOf(1), scaled.endOf(1), 1e-12));
  EXPECT_EQ(rightClosingChoice("sarah-plus"), "They stay exactly as they were");
}

}  // namespace
}  // namespace sarah::test
