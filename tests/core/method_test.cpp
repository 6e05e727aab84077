#include "core/analysis/next_estimate.h"
#include "core/methods/common.h"
#include "core/methods/registry.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// The general path, the dense lazy one, the sparse lazy one and the lazy ℓ1 one.
std::vector<std::shared_ptr<const Problem>> oneProblemPerPath() {
  return {fiveQuadratics(),
          problemFrom(R"({"kind": "logistic", "generate": {"n": 12, "d": 5}, "l2": 0.1})"),
          problemFrom(
              R"({"kind": "logistic", "generate": {"n": 12, "d": 20, "nonzeros": 4}, "l2": 0.1})"),
          problemFrom(
              R"({"kind": "squares", "generate": {"n": 12, "d": 40, "nonzeros": 3}, "l1": 0.01})")};
}

void expectSameIterates(const Problem& problem, const std::string& one, const std::string& other) {
  const Vector start = randomVector(problem.d(), 2);
  const std::vector<Vector> first = iterates(problem, one, start, 40);
  const std::vector<Vector> second = iterates(problem, other, start, 40);
  for (int k = 0; k < 40; ++k)
    ASSERT_TRUE(near(first[k], second[k], 1e-12)) << one << ", update " << k;
}

TEST(Identity, ShortestLoopsAreGradientDescent) {
  for (const auto& problem : oneProblemPerPath()) {
    for (const char* method :
         {R"({"id": "sarah", "step": 0.1, "inner": 1})",
          R"({"id": "svrg", "step": 0.1, "inner": 1})", R"({"id": "l2s", "step": 0.1, "inner": 1})",
          R"({"id": "sarah+", "step": 0.1, "gamma": 1})"}) {
      expectSameIterates(*problem, method, R"({"id": "gd", "step": 0.1})");
    }
  }
}

TEST(Identity, SarahOnIdenticalComponentsIsGradientDescent) {
  ProblemSpec spec = openingExperiment().problem;
  spec.components.assign(4, QuadraticComponent(spec.components[1]));
  expectSameIterates(*problemFrom(spec), R"({"id": "sarah", "step": 0.2, "inner": 15})",
                     R"({"id": "gd", "step": 0.2})");
}

TEST(Identity, RegularisedSarahWithoutItsPullIsSarah) {
  for (const auto& problem : oneProblemPerPath()) {
    expectSameIterates(*problem, R"({"id": "reg-sarah", "mu": 0, "inner": 7})",
                       R"({"id": "sarah", "inner": 7})");
  }
}

TEST(Identity, SagIsSagaWithThetaN) {
  for (const auto& problem : oneProblemPerPath()) {
    expectSameIterates(*problem, R"({"id": "sag", "step": 0.1})",
                       R"({"id": "saga", "step": 0.1, "theta": "n", "table": "zero"})");
  }
}

Vector meanCandidate(const NextEstimate& next, Index n) {
  Vector mean = Vector::Zero(next.point().size());
  for (Index i = 0; i < n; ++i) mean += next.chance(i) * next.candidate(i);
  return mean;
}

TEST(Expectation, UnbiasedEstimatorsAverageToTheGradient) {
  for (const auto& problem : oneProblemPerPath()) {
    for (const char* method : {R"({"id": "svrg", "inner": 9})", R"({"id": "saga"})",
                               R"({"id": "saga", "table": "zero"})", R"({"id": "sgd"})"}) {
      sarah::Run run(*problem, methodFrom(method), randomVector(problem->d(), 3), 1);
      for (int k = 0; k < 25; ++k, run.step()) {
        const NextEstimate next(run);
        ASSERT_TRUE(
            near(meanCandidate(next, problem->n()), problem->smoothGradient(next.point()), 1e-13))
            << method;
      }
    }
  }
}

TEST(Expectation, SarahsErrorAveragesToItsPreviousError) {
  for (const auto& problem : oneProblemPerPath()) {
    for (const char* method :
         {R"({"id": "sarah", "inner": 99})", R"({"id": "d2s", "inner": 99})"}) {
      sarah::Run run(*problem, methodFrom(method), randomVector(problem->d(), 3), 1);
      Vector previousError = Vector::Zero(problem->d());
      for (int k = 0; k < 25; ++k, run.step()) {
        const NextEstimate next(run);
        ASSERT_TRUE(
            near(meanCandidate(next, problem->n()) - next.trueGradient(), previousError, 1e-13))
            << method;
        previousError = next.actual() - next.trueGradient();
      }
      EXPECT_GT(previousError.norm(), 1e-4);
    }
  }
}

TEST(NextEstimate, IsTheEstimateThatEveryMethodThenUses) {
  for (const auto& problem : oneProblemPerPath()) {
    for (const MethodInfo& method : allMethods()) {
      if (method.scripted && !accepts(*problem, {method.id, {}})) continue;
      MethodSpec spec{method.id, {}};
      if (method.findParameter("batch") != nullptr) spec.parameters["batch"] = Quantity(2);
      sarah::Run run(*problem, spec, randomVector(problem->d(), 3), 1);
      for (int k = 0; k < 30; ++k) {
        const double announced = NextEstimate(run).actual().squaredNorm();
        run.step();
        ASSERT_NEAR(run.tally().squaredNorm, announced, 1e-9 * announced + 1e-25) << method.id;
      }
    }
  }
}

TEST(NextEstimate, MomentsMatchADirectEnumeration) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, methodFrom(R"({"id": "d2s", "inner": 50})"), Eigen::Vector2d(-4, 3), 1);
  run.advanceTo(20);
  const NextEstimate next(run);
  double meanSquaredError = 0;
  for (Index i = 0; i < 5; ++i)
    meanSquaredError += next.chance(i) * (next.candidate(i) - next.trueGradient()).squaredNorm();
  const EstimateMoments moments = next.moments();
  EXPECT_TRUE(near(moments.mean, meanCandidate(next, 5), 1e-14));
  EXPECT_NEAR(moments.biasSquared + moments.variance, meanSquaredError, 1e-14);
  EXPECT_GT(moments.variance, 0);
}

/// One component, ½(w − 1)², so that a step can be worked by hand.
std::shared_ptr<const Problem> parabola() {
  return problemFrom(
      R"({"kind": "quadratics", "components": [{"hessian": [[1]], "centre": [1]}]})");
}

TEST(Baselines, FollowTheTextbookRules) {
  const Vector zero = Vector::Zero(1);
  const auto momentum =
      iterates(*parabola(), R"({"id": "momentum", "step": 0.1, "beta": 0.5})", zero, 2);
  EXPECT_NEAR(momentum[1][0], 0.1 + 0.1 * (0.5 + 0.9), 1e-15);
  const auto rmsprop =
      iterates(*parabola(), R"({"id": "rmsprop", "step": 0.1, "beta": 0.75})", zero, 2);
  EXPECT_NEAR(rmsprop[1][0], 0.2 + 0.1 * 0.8 / std::sqrt(0.75 * 0.25 + 0.25 * 0.64), 1e-7);
  const auto adam =
      iterates(*parabola(), R"({"id": "adam", "step": 0.1, "beta1": 0.5, "beta2": 0.5})", zero, 2);
  EXPECT_NEAR(adam[1][0], 0.1 + 0.1 * (0.7 / 0.75) / std::sqrt(0.655 / 0.75), 1e-7);
}

TEST(SarahPlus, EndsItsLoopOnSquaredNorms) {
  // ‖v‖² falls by 4 per update: 1, 1/4, 1/16. Unsquared norms would need a fourth update for 1/8.
  const auto problem = parabola();
  sarah::Run run(*problem, methodFrom(R"({"id": "sarah+", "step": 0.5, "inner": 99})"),
                 Vector::Zero(1), 1);
  for (int k = 0; k < 4; ++k) run.step();
  EXPECT_EQ(run.tally().snapshots, 2);
  EXPECT_EQ(run.tally().loopLength, 3);
}

TEST(Run, StopsWithTheFirstUpdateToReachItsBudget) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, methodFrom(R"({"id": "sarah", "inner": 4, "batch": 3})"),
                 Vector::Zero(2), 1);
  run.advanceTo(24);
  EXPECT_EQ(run.tally().calls, 5 + 3 * 6 + 5);
  EXPECT_EQ(run.tally().updates, 5);
}

/// As a script does with a kind of problem that it is not defined for.
bool refusesAtOnce(const Trace& trace) {
  return trace.outcome.status == RunStatus::Refused && trace.samples.size() == 1;
}

TEST(Registry, EveryMethodConvergesWithItsDefaults) {
  for (const char* json :
       {"", R"({"kind": "logistic", "data": "breast-cancer", "scale": "range", "l2": "1/n"})",
        R"({"kind": "squares", "generate": {"classes": 0}, "l2": "1/n", "l1": 0.001})"}) {
    Experiment experiment = openingExperiment();
    if (*json != 0) experiment = {.problem = problemSpec(json)};
    experiment.methods.clear();
    experiment.passes = 200;
    for (const MethodInfo& method : allMethods()) addMethod(experiment, {method.id, {}});
    const Results results = resultsOf(experiment);
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      const Trace& trace = results.traces[k];
      const MethodInfo& method = allMethods()[k];
      if (method.scripted && *json != 0 && refusesAtOnce(trace)) continue;
      const double first = trace.samples[0][Measure::Objective] - results.optimum->value;
      const double share = (trace.outcome.objective - results.optimum->value) / first;
      // Methods with no variance reduction keep a noise floor, and full gradients are slow. A
      // script may be of either kind.
      const bool slow = method.scripted || method.family == common::kFullGradient ||
                        method.family == common::kStochastic;
      EXPECT_LT(share, slow ? 0.1 : 2e-3) << method.id << " on " << json;
    }
  }
}

TEST(Registry, RefusesMethodsThatDoNotFitTheProblem) {
  const auto network = problemFrom(R"({"kind": "network", "generate": {"n": 20}})");
  const auto reason = [&](const char* json) {
    return refusal([&] { sarah::Run(*network, methodFrom(json), network->defaultStart(1), 1); });
  };
  EXPECT_THAT(reason(R"({"id": "d2s"})"), HasSubstr("smoothness"));
  EXPECT_THAT(reason(R"({"id": "reg-sarah"})"), HasSubstr("smoothness"));
  EXPECT_THAT(reason(R"({"id": "sarah", "step": "0.5/L"})"), HasSubstr("plain number"));
  EXPECT_THAT(reason(R"({"id": "saga", "batch": 2})"), HasSubstr("no batch"));
  EXPECT_EQ(reason(R"({"id": "sarah"})"), "");
}

TEST(Network, Reaches95PercentOnHeldOutDigits) {
  const Results results = resultsOf(experimentFrom(R"({"format": 1, "passes": 60,
    "problem": {"kind": "network", "data": "digits", "scale": "range", "test_fraction": 0.2},
    "methods": [{"id": "sgd", "step": 0.1, "batch": 16},
                {"id": "sarah", "step": 0.1, "batch": 16, "inner": 40},
                {"id": "l2s", "step": 0.1, "batch": 16, "inner": 40}]})"));
  for (const Trace& trace : results.traces) EXPECT_LE(trace.outcome.testError, 0.05);
}

}  // namespace
}  // namespace sarah::test
