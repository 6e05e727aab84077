#include <gmock/gmock.h>

#include "core/analysis/next_estimate.h"
#include "core/analysis/on_plane.h"
#include "core/experiment/control_settings.h"
#include "core/experiment/mechanisms.h"
#include "core/files/experiment_file.h"
#include "core/methods/run.h"
#include "core/session/mechanism_findings.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

testing::AssertionResult isAt(Point point, const Vector& wanted) {
  return near(fromPlane(point), wanted, 1e-12);
}

Experiment picturing(Mechanism picture) {
  Experiment experiment = openingExperiment();
  experiment.studies.mechanism = MechanismStudy();
  experiment.studies.front = Panel::Mechanism;
  chooseMechanism(experiment, picture);
  return experiment;
}

/// With at most two updates since the snapshot, a pose can copy a real run exactly.
TEST(PosedUpdate, HasTheEstimatesOfARunThatCameTheSameWay) {
  ProblemSpec ridged = openingExperiment().problem;
  ridged.l2 = Quantity(0.3);
  const auto rows =
      problemFrom(R"({"kind": "logistic", "generate": {"n": 30, "d": 2}, "l2": 0.1})");
  for (const auto& problem : {fiveQuadratics(), problemFrom(ridged), rows}) {
    for (std::size_t rule = 0; rule < kEstimateRuleKeys.size(); ++rule) {
      for (const Index updates : {1, 2}) {
        SCOPED_TRACE(kEstimateRuleKeys[rule] + " after " + std::to_string(updates));
        UpdatePose pose{static_cast<EstimateRule>(rule), {-4, 3}, {-4, 3}, {-4, 3}, updates, 0, 7};
        sarah::Run run(*problem, {kEstimateRuleKeys[rule], {}}, fromPlane(pose.snapshot),
                       pose.seed);
        for (Index k = 0; k < updates; ++k) {
          run.step();
          pose.previous = std::exchange(pose.iterate, onPlane(run.iterate()));
        }
        const NextEstimate next(run);
        pose.sample = next.samples().at(0);
        const PosedUpdate posed = poseUpdate(*problem, pose);
        ASSERT_EQ(std::ssize(posed.possible), problem->n());
        for (const auto& [i, estimate] : posed.possible)
          EXPECT_TRUE(isAt(estimate, next.candidate(i)));
        EXPECT_TRUE(isAt(posed.fresh - posed.stale + posed.memory, next.actual()));
        EXPECT_TRUE(isAt(posed.trueGradient, next.trueGradient()));
        EXPECT_NEAR(posed.variance, next.moments().variance, 1e-12);
        EXPECT_NEAR(posed.biasSquared, next.moments().biasSquared, 1e-12);
      }
    }
  }
}

TEST(PosedUpdate, TakesEachTermWhereItsNameSays) {
  const auto problem = fiveQuadratics();
  const auto gradient = [&](Index i, Point at) {
    return fromPlane(componentGradient(*problem, i, at));
  };
  UpdatePose pose{EstimateRule::Svrg, {-4, 3}, {-2, 1}, {-3, -1}, 9, 2, 1};
  const PosedUpdate svrg = poseUpdate(*problem, pose);
  EXPECT_TRUE(isAt(svrg.fresh, gradient(2, pose.iterate)));
  EXPECT_TRUE(isAt(svrg.stale, gradient(2, pose.snapshot)));
  EXPECT_TRUE(isAt(svrg.memory, problem->smoothGradient(fromPlane(pose.snapshot))));

  pose.rule = EstimateRule::Sarah;
  const PosedUpdate sarah = poseUpdate(*problem, pose);
  EXPECT_EQ(sarah.staleAt, pose.previous);
  EXPECT_TRUE(isAt(sarah.mean - sarah.trueGradient,
                   fromPlane(sarah.memory) - problem->smoothGradient(fromPlane(pose.previous))));

  pose.rule = EstimateRule::Saga;
  Vector mean = Vector::Zero(2);
  for (pose.sample = 0; pose.sample < 5; ++pose.sample)
    mean += gradient(pose.sample, poseUpdate(*problem, pose).staleAt) / 5;
  for (pose.sample = 0; pose.sample < 5; ++pose.sample)
    EXPECT_TRUE(isAt(poseUpdate(*problem, pose).memory, mean));
}

TEST(PosedUpdate, ItsDotsMeetWhenTheSnapshotIsAtTheIterate) {
  for (const char* rule : {"svrg", "saga", "sarah"}) {
    const Results results =
        resultsOf(withSettings(picturing(Mechanism::Update), {{"mechanism.rule", rule},
                                                              {"mechanism.iterate", "-1, 2"},
                                                              {"mechanism.snapshot", "-1, 2"}}));
    const PosedUpdate& posed = results.mechanism->update.value();
    for (const PossibleEstimate& dot : posed.possible)
      EXPECT_TRUE(isAt(dot.estimate, fromPlane(posed.trueGradient))) << rule;
  }
}

TEST(UpdateHistory, HasTheRunsOwnDrawsErrorsAndTable) {
  const auto problem = fiveQuadratics();
  Monitor monitor;
  for (const char* id : {"saga", "sag", "sarah", "svrg"}) {
    const Trial trial{{id, {}}, {-4, 3}, 5, 8};
    const UpdateHistory history = noteUpdates(*problem, {trial, true}, monitor);
    sarah::Run run(*problem, trial.method, toVector(trial.start), trial.seed);
    for (const NotedUpdate& noted : history.updates) {
      const NextEstimate next(run);
      EXPECT_TRUE(isAt(noted.error, next.actual() - next.trueGradient())) << id;
      EXPECT_EQ(noted.drawn, next.isFull() ? std::nullopt : std::optional(next.samples()[0]));
      run.step();
      EXPECT_TRUE(isAt(noted.to, run.iterate()));
      if (!mechanismInfo(Mechanism::Table).suits(trial.method)) continue;
      Point mean;
      for (const StoredGradient& entry :
           tableAfter(*problem, history.upTo(static_cast<double>(noted.calls)))) {
        mean = mean + entry.gradient * 0.2;
        EXPECT_EQ(entry.age == 0, noted.full || noted.drawn == entry.sample);
      }
      EXPECT_TRUE(isAt(mean, run.estimator().preview().common)) << id;
    }
    EXPECT_GE(run.tally().calls, 40);
  }
}

TEST(UpdateHistory, MissesNoLoopsEndWhereItSkipsUpdates) {
  const auto problem =
      problemFrom(R"({"kind": "logistic", "generate": {"n": 2000, "d": 40}, "l2": "1/n"})");
  Monitor monitor;
  const UpdateHistory history = noteUpdates(*problem, {{{"sarah+", {}}, {}, 1, 12}}, monitor);
  EXPECT_TRUE(history.skipsUpdates);
  double threshold = 0;
  int loops = 0;
  for (std::size_t k = 0; k + 1 < history.updates.size(); ++k) {
    const NotedUpdate& noted = history.updates[k];
    if (noted.full) threshold = noted.estimateSquared / 8;
    EXPECT_EQ(noted.estimateSquared <= threshold, history.updates[k + 1].full) << noted.update;
    loops += noted.full ? 1 : 0;
  }
  EXPECT_GT(loops, 4);
}

TEST(ControlVariate, IsSvrgsEstimateInOneDimension) {
  const ControlVariate variate = makeControlVariate(0.8, 3);
  ProblemSpec spec;
  // A bowl whose gradient is Y at 0, and X at 1.
  for (const Pupil& pupil : variate.pupils) {
    const double curvature = pupil.today - pupil.lastYear;
    spec.components.push_back({{{curvature}}, {-pupil.lastYear / curvature}});
  }
  const auto problem = problemFrom(spec);
  const auto toOne = [](Vector& w, const Vector& /*v*/, double /*step*/) { w.setOnes(); };
  const auto svrg = makeAnchoredEstimator({.problem = problem.get(), .stepRule = toOne});
  NormLog norms;
  svrg->begin(Vector::Zero(1));
  svrg->fullStep(1, norms);
  for (Index i = 0; i < problem->n(); ++i) {
    Vector estimate = svrg->preview().common;
    svrg->preview().addTerm(i, 1, estimate);
    EXPECT_NEAR(ControlVariate::corrected(variate.pupils[i]), estimate[0], 1e-9);
  }
  EXPECT_NEAR(problem->smoothGradient(Vector::Ones(1))[0], ControlVariate::kMeanToday, 1e-9);
}

TEST(RowChances, AreThoseWithWhichTheSamplerDraws) {
  const auto problem =
      problemFrom(R"({"kind": "squares", "generate": {"n": 12, "d": 3, "spread": 10}})");
  const Trial trial{{"d2s", {}}};
  sarah::Run run(*problem, trial.method, Vector::Zero(3), 1);
  const std::span<const Index> draws = run.estimator().sampler().take(40'000);
  for (const RowChance& row : rowChancesOf(*problem, trial)) {
    EXPECT_NEAR(static_cast<double>(std::ranges::count(draws, row.row)) / 40'000, row.chance,
                0.008);
    EXPECT_NEAR(row.weighted, problem->constants().meanSmoothness.value(), 1e-9);
  }
}

TEST(Disagreement, SlidesTheBowlsAndLeavesTheOptimum) {
  ProblemSpec spec = openingExperiment().problem;
  spec.components[0].centre = {5, 2};
  const Vector optimum = toVector(optimumOf(*problemFrom(spec)).w);
  const double apart = problemFrom(spec)->meanSquaredComponentGradient(optimum);
  for (const double share : {0.0, 0.3, 2.0}) {
    spec.disagreement = share;
    EXPECT_TRUE(near(toVector(optimumOf(*problemFrom(spec)).w), optimum, 1e-9));
    EXPECT_NEAR(problemFrom(spec)->meanSquaredComponentGradient(optimum), share * share * apart,
                1e-9);
  }
  // A flat direction leaves no one point to meet at.
  spec.components = {{{{1, 0}, {0, 0}}, {1, 5}}, {{{1, 0}, {0, 0}}, {3, -1}}};
  spec.disagreement = 0;
  for (const QuadraticComponent& bowl : placedComponents(spec))
    EXPECT_EQ(bowl.centre, (std::vector{2.0, 0.0}));
}

TEST(Mechanisms, AreSavedWholeAndSayWhyTheyCannotBeDrawn) {
  Experiment experiment = picturing(Mechanism::Table);
  EXPECT_EQ(experiment.methods.at(experiment.studies.mechanism->method).spec.id, "saga");
  experiment.problem.disagreement = 0.25;
  experiment.view.bowls = experiment.view.snapshot = true;
  experiment.view.sideText = false;
  experiment.studies.mechanism = {2,           Mechanism::Table, true,        EstimateRule::Saga,
                                  Point{1, 2}, Point{3, 4},      Point{5, 6}, 7,
                                  2,           Quantity(0.25),   false,       -0.5};
  EXPECT_EQ(experimentFrom(experimentText(experiment, {})), experiment);

  const auto trouble = [](const Experiment& tried) {
    return resultsOf(tried).studyTrouble.at(Panel::Mechanism);
  };
  experiment.studies.mechanism->method = 0;
  EXPECT_THAT(trouble(experiment), HasSubstr("keeps no table"));
  experiment = picturing(Mechanism::Update);
  experiment.problem =
      problemSpec(R"({"kind": "logistic", "generate": {"n": 20, "d": 3}, "l1": 0.1})");
  experiment.start.clear();
  EXPECT_THAT(trouble(experiment), HasSubstr("two variables"));
  chooseMechanism(experiment, Mechanism::Drift);
  EXPECT_THAT(trouble(experiment), HasSubstr("no ℓ₁ term"));
  EXPECT_THAT(refusal([] {
                withSettings(picturing(Mechanism::Update), {{"mechanism.step", "-1"}});
              }),
              HasSubstr("above 0"));
}

}  // namespace
}  // namespace sarah::test
