// The map, the slider and the divergence message say only what the theorems' checklists say.

#include "core/analysis/theory/guarantees.h"

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/divergence.h"
#include "core/analysis/theory/rates.h"
#include "core/experiment/remedies.h"
#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "tests/support/problems.h"
#include "tests/support/theory.h"

namespace sarah::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

Experiment theoryCase(const std::string& name) {
  return readExperiment(fixtureFile("theory/" + name + ".json"));
}

std::vector<Theorem> covering(const Problem& problem, const std::string& method,
                              double passes = 100) {
  const Optimum optimum = optimumOf(problem);
  return coveringTheorems(factsOf(problem, &optimum), {methodFrom(method), {}, 1, passes});
}

TEST(Guarantees, EachAssumptionOfTheoremFourCounts) {
  const auto five = fiveQuadratics();
  const std::string good = R"({"id": "sarah", "step": "0.5/L", "inner": 20, "restart": "uniform")";
  EXPECT_THAT(covering(*five, good + "}"), testing::ElementsAre(Theorem::Sarah4));
  EXPECT_THAT(covering(*five, good + R"(, "batch": 2})"), IsEmpty());
  EXPECT_THAT(covering(*five, good + "}", 8), IsEmpty());
  EXPECT_THAT(covering(*five, R"({"id": "sarah", "step": "0.5/L", "inner": 20})"),
              testing::ElementsAre(Theorem::SarahLast));
  EXPECT_THAT(covering(*five, R"({"id": "bb-sarah", "inner": 20, "restart": "uniform"})"),
              IsEmpty());
  ProblemSpec changed = openingExperiment().problem;
  changed.l1 = Quantity(0.1);
  EXPECT_THAT(covering(*problemFrom(changed), good + "}"), IsEmpty());
  changed = openingExperiment().problem;
  changed.components[0].hessian[1][1] = -0.1;
  EXPECT_THAT(covering(*problemFrom(changed), good + "}"), IsEmpty());
  EXPECT_TRUE(isGuaranteed(methodFrom(good + "}"), five->constants()));
  EXPECT_FALSE(isGuaranteed(methodFrom(R"({"id": "bb-sarah"})"), five->constants()));
}

TEST(Guarantees, NoOutlineForAutomaticStepsOrWithoutAMinimum) {
  for (const auto& [name, reason] :
       {std::pair("map-bb", "sets its own steps"), std::pair("map-saddle", "convex")}) {
    const Results results = resultsOf(theoryCase(name));
    const MapStudy& study = results.experiment.studies.map.value();
    ASSERT_EQ(std::ssize(results.map), study.x.count * study.y.count);
    EXPECT_EQ(std::ranges::count(results.map, true, &MapCell::guaranteed), 0) << name;
    const MapObstacles blocked = mapObstacles(Theorem::Sarah4, results.facts(),
                                              trialOf(results.experiment, 0), study.x, study.y);
    EXPECT_THAT(blocked.failed.at(0).text, HasSubstr(reason));
  }
}

TEST(Guarantees, WhatIsEstimatedIsNotTicked) {
  const TheoremCheck check = resultsOf(theoryCase("not-smooth")).theory.value();
  EXPECT_THAT(check.bound, IsEmpty());
  for (const Assumption& assumption : check.assumptions) {
    const bool needsL = assumption.text.starts_with("Each fᵢ") || assumption.stepRange ||
                        assumption.text.starts_with("The pull");
    EXPECT_TRUE(!needsL || (!assumption.holds && assumption.uncertain)) << assumption.text;
  }
  EXPECT_THAT(check.assumptions.at(0).text, HasSubstr("only estimated"));
}

TEST(Guarantees, TheFloorIsWhereRoundingStopsTheMean) {
  const TheoremCheck check = resultsOf(theoryCase("rounding-floor")).theory.value();
  EXPECT_GT(check.mean.back(), 1e20 * check.bound.back());
  EXPECT_TRUE(staysWithinBound(check));
  EXPECT_LT(check.mean.back(), check.floor);
  EXPECT_GT(check.mean.back(), 1e-5 * check.floor);
}

TEST(Guarantees, ALoopBeyondTheBudgetIsNotRun) {
  const TheoremCheck check = resultsOf(theoryCase("theory-ignores-budget")).theory.value();
  EXPECT_THAT(check.mean, IsEmpty());
  EXPECT_FALSE(check.assumptions.back().holds);
  EXPECT_THAT(check.assumptions.back().text,
              testing::ContainsRegex("needs [0-9.e+]+ passes, and the budget is 1"));
}

TEST(Guarantees, TheSlidersMarkIsTheEdgeOfWhatIsCovered) {
  ProblemSpec spec = openingExperiment().problem;
  spec.l2 = Quantity(0.1);
  const ProblemFacts facts = factsOf(*problemFrom(spec), nullptr);
  int marked = 0;
  std::vector<MethodSpec> methods{theoremInfo(Theorem::Sarah4).example,
                                  theoremInfo(Theorem::Svrg).example};
  for (const MethodInfo& method : allMethods()) methods.push_back({method.id, {}});
  for (const MethodSpec& method : methods) {
    Trial trial = unlimitedTrial(method);
    const StepGuarantee guarantee = stepGuarantee(facts, trial);
    const auto coveredAt = [&](double step) {
      trial.method.parameters["step"] = Quantity(step);
      return coveringTheorems(facts, trial);
    };
    if (!guarantee.largest) {
      EXPECT_THAT(guarantee.explanation, HasSubstr("No theorem")) << method.id;
      for (const double step : {1e-6, 1e-3, 0.1}) EXPECT_THAT(coveredAt(step), IsEmpty());
      continue;
    }
    ++marked;
    EXPECT_THAT(guarantee.explanation,
                HasSubstr(theoremInfo(coveredAt(0.9999 * *guarantee.largest).at(0)).name));
    EXPECT_THAT(coveredAt(1.0001 * *guarantee.largest), IsEmpty()) << method.id;
  }
  // The two examples, and GD, SGD, SVRG, SAGA, SARAH, L2S and D2S with their defaults.
  EXPECT_EQ(marked, 9);
  EXPECT_THAT(stepGuarantee(facts, trialOf(openingExperiment(), 1)).explanation,
              HasSubstr("“SARAH, restart from the end” covers"));
  EXPECT_THAT(stepGuarantee(facts, trialOf(openingExperiment(), 0)).explanation,
              testing::ContainsRegex("rate αₘ” would cover .* restart rule is uniform"));
}

TEST(Guarantees, EveryMethodHasATheoremOrSaysHowItDiffers) {
  for (const MethodInfo& method : allMethods()) {
    // A script need not name a relative, but if it does, that must be right.
    if (method.scripted && method.theory.relative.empty()) continue;
    const TheoremInfo& nearest = theoremInfo(candidateTheorems(method.id).at(0));
    EXPECT_TRUE(nearest.speaksOf(method.id) ||
                (nearest.speaksOf(method.theory.relative) && !method.theory.departure.empty()))
        << method.id;
  }
}

TEST(Guarantees, TheDivergenceMessageNamesOnlyALimitThatApplies) {
  const MethodSpec svrg = methodFrom(R"({"id": "svrg", "step": "5/L"})");
  EXPECT_EQ(likelyCause(*fiveQuadratics(), svrg, 2.5),
            "η = 5/L is above 1/(4L), the limit in “SVRG's rate αₘ”");
  const auto sigmoid = problemFrom(R"({"kind": "sigmoid", "generate": {"n": 30}})");
  EXPECT_THAT(likelyCause(*sigmoid, svrg, 0), HasSubstr("Theorem 20"));
  const auto typed = problemFrom(R"({"kind": "formula", "components": ["x^4 + y^2"]})");
  EXPECT_THAT(likelyCause(*typed, svrg, 0), HasSubstr("no theorem here covers"));
}

TEST(Guarantees, ACoveredRunThatDriftsFarIsNotCalledDiverged) {
  Experiment experiment = experimentFrom(R"({"format": 1, "passes": 1500,
      "problem": {"kind": "logistic", "data": "digits", "positive": ["3"], "scale": "range", "l2": 1e-4},
      "methods": [{"id": "sarah", "step": "0.5/L", "inner": "4.5kappa", "restart": "uniform"}],
      "studies": {"map": {"x": {"key": "step", "from": "0.5/L", "to": "0.6/L", "count": 2},
                          "y": {"key": "inner", "from": "4.5kappa", "to": "6kappa", "count": 2}}}})");
  const Results early = resultsOf(experiment);
  EXPECT_GT(early.traces[0].outcome.objective, 101);
  EXPECT_EQ(early.traces[0].outcome.status, RunStatus::Finished);
  EXPECT_THAT(early.traces[0].outcome.trouble,
              HasSubstr("“SARAH, Theorem 4” covers these settings"));
  for (const MapCell& cell : early.map)
    EXPECT_TRUE(cell.guaranteed && std::isfinite(cell.objective));
  experiment.studies = {};
  experiment.passes = 20'000;
  EXPECT_LT(resultsOf(experiment).traces[0].outcome.objective, early.optimum->value + 1e-3);
}

TEST(Guarantees, EachRemedyRemovesItsObstacle) {
  Experiment start = experimentFrom(R"({"format": 1, "passes": 2, "methods": [],
      "problem": {"kind": "logistic", "generate": {"n": 40, "d": 3}, "l1": 0.01}})");
  for (const TheoremInfo& theorem : allTheorems()) {
    for (const std::string& id : theorem.methodIds()) {
      Experiment experiment = start;
      addMethod(experiment, methodWith(id, {{"step", "3/L"}}));
      experiment.studies.theory = {0, theorem.theorem, 2};
      for (int round = 0; round < 10; ++round) {
        const auto problem = problemFrom(experiment.problem);
        const auto failed =
            obstacles(theorem.theorem, factsOf(*problem, nullptr), trialOf(experiment, 0), {});
        if (failed.empty()) break;
        ASSERT_TRUE(failed[0].remedy && round < 9) << theorem.key << ": " << failed[0].text;
        applyRemedy(experiment, Panel::Theory, *failed[0].remedy, problem->constants());
      }
    }
  }
}

TEST(Guarantees, OneClickMeetsEveryTheorem) {
  for (const TheoremInfo& theorem : allTheorems()) {
    for (const std::string& id : {theorem.methodIds().back(), std::string("adam")}) {
      Experiment experiment = openingExperiment();
      experiment.methods[1].spec = {id, {}};
      experiment.studies.theory = {1, theorem.theorem, 20};
      meetTheorem(experiment, factsOf(*fiveQuadratics(), nullptr));
      EXPECT_EQ(experiment.methods[1].spec.id, id);
      EXPECT_TRUE(staysWithinBound(resultsOf(experiment).theory.value(), theorem.claim))
          << theorem.key << " from " << id;
    }
  }
}

TEST(Guarantees, ARemedyWidensTheMapToReachItsTheorem) {
  Experiment experiment = openingExperiment();
  experiment.methods[1].spec = {"saga", {}};
  experiment.studies.map = {
      1, {"step", Quantity::parse("0.1/L"), 4, 4}, {"theta", Quantity(1), 4, 3}};
  const MapStudy before = *experiment.studies.map;
  const ProblemFacts facts = factsOf(*fiveQuadratics(), nullptr);
  const MapObstacles blocked =
      mapObstacles(Theorem::Biased17, facts, trialOf(experiment, 1), before.x, before.y);
  EXPECT_EQ(blocked.corner, "η = 0.1/L, θ = 1");
  applyRemedy(experiment, Panel::Map, blocked.failed.at(0).remedy.value(), facts.constants);
  EXPECT_THAT(resultsOf(experiment).map,
              Contains(testing::Field(&MapCell::theorems, Contains(Theorem::Biased17))));
}

}  // namespace
}  // namespace sarah::test
