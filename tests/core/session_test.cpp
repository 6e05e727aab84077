#include <nlohmann/json.hpp>

#include "core/experiment/pins.h"
#include "core/experiment/presets.h"
#include "core/methods/registry.h"
#include "core/reports/report.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

Experiment onGeneratedData(double passes) {
  Experiment experiment = experimentFrom(R"({"format": 1,
    "problem": {"kind": "logistic", "generate": {"n": 500, "d": 2}, "l2": "1/n", "test_fraction": 0.2},
    "methods": [{"id": "sarah"}, {"id": "svrg"}]})");
  experiment.passes = passes;
  return experiment;
}

TEST(Session, RecordsEveryUpdateOfATinyProblem) {
  const Results results = resultsOf(openingExperiment());
  const auto problem = fiveQuadratics();
  const auto expected = iterates(*problem, R"({"id": "sarah", "step": "0.2/L", "inner": 150})",
                                 Eigen::Vector2d(-4, 3), 150);
  const std::vector<Sample>& samples = results.traces[1].samples;
  ASSERT_EQ(samples.size(), 151U);
  for (int k = 1; k <= 150; ++k) {
    EXPECT_EQ(toVector(samples[k].w), expected[k - 1]);
    EXPECT_EQ(samples[k][Measure::Objective], problem->objective(expected[k - 1]));
    EXPECT_EQ(samples[k].snapshot, k == 1);
  }
}

TEST(Session, ThinsLongRunsButKeepsExtremesAndSnapshots) {
  Experiment experiment = openingExperiment();
  experiment.passes = 20'000;
  experiment.methods[0].spec = methodFrom(R"({"id": "svrg", "step": "0.2/L", "inner": 5000})");
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, experiment.methods[0].spec, Eigen::Vector2d(-4, 3), 1);
  run.advanceTo(100'000);
  const NormLog all = run.takeNorms();

  const std::vector<Sample> samples = resultsOf(experiment).traces[0].samples;
  EXPECT_LE(samples.size(), 6001U);
  Span kept;
  for (const Sample& sample : samples) {
    kept.include(sample.leastEstimate);
    kept.include(sample.mostEstimate);
  }
  EXPECT_EQ(kept, (Span{all.least, all.most}));
  EXPECT_EQ(std::ranges::count(samples, true, &Sample::snapshot), run.tally().snapshots);
}

TEST(Session, MeasuringDoesNotChangeARun) {
  Experiment experiment = onGeneratedData(5);
  const Results plain = resultsOf(experiment);
  for (const MeasureInfo& info : allMeasures()) experiment.view.plots.push_back(info.measure);
  const Results measured = resultsOf(experiment);
  EXPECT_EQ(measured.traces[0].outcome.w, plain.traces[0].outcome.w);
  const Sample& last = measured.traces[0].samples.back();
  const Vector w = toVector(last.w);
  EXPECT_EQ(last[Measure::Gradient], measured.problem->smoothGradient(w).squaredNorm());
  EXPECT_EQ(last[Measure::Distance], (w - toVector(measured.optimum->w)).squaredNorm());
  EXPECT_EQ(last[Measure::TestError], measured.problem->testError(w));
  EXPECT_EQ(measured.traces[0].samples[1][Measure::EstimatorError], 0);
  EXPECT_GT(measured.traces[0].samples[9][Measure::EstimatorError], 0);
}

TEST(Session, AnEditRedoesOnlyWhatItChanged) {
  Experiment experiment = onGeneratedData(5);
  Session session;
  const auto settle = [&] {
    session.submit(experiment);
    session.requestContours({{-1, 1}, {-1, 1}});
    session.finish();
    const auto& counts = session.jobCounts();
    return std::vector{counts.loads, counts.optima, counts.contours, counts.runs};
  };
  EXPECT_THAT(settle(), testing::ElementsAre(1, 1, 1, 2));
  experiment.methods[0].spec.parameters["step"] = Quantity(0.01);
  EXPECT_THAT(settle(), testing::ElementsAre(1, 1, 1, 3));
  experiment.methods[0].label = "renamed";
  std::ranges::reverse(experiment.methods);
  EXPECT_THAT(settle(), testing::ElementsAre(1, 1, 1, 3));
  experiment.problem.l2 = Quantity(0.1);
  EXPECT_THAT(settle(), testing::ElementsAre(1, 2, 2, 5));
}

TEST(Session, AnEditCancelsAnEndlessRunAndDropsItsResults) {
  Session session;
  session.submit(onGeneratedData(1e9));
  while (session.results().traces[0].samples.empty()) session.poll();
  session.submit(onGeneratedData(3));
  EXPECT_TRUE(session.results().traces[0].samples.empty());
  session.finish();
  const Results fresh = resultsOf(onGeneratedData(3));
  EXPECT_EQ(session.results().traces[0].samples.size(), fresh.traces[0].samples.size());
  EXPECT_EQ(session.results().traces[0].outcome.w, fresh.traces[0].outcome.w);
}

TEST(Session, HidingAPlotRunsNothingAgain) {
  Experiment experiment = onGeneratedData(5);
  experiment.view.plots = {Measure::Residual, Measure::Gradient, Measure::TestError};
  experiment.studies.seeds.count = 4;
  Session session;
  session.submit(experiment);
  session.finish();
  for (const std::size_t shown : {2, 1}) {
    experiment.view.plots.resize(shown);
    session.submit(experiment);
    EXPECT_FALSE(session.activity());
  }
  EXPECT_EQ(session.jobCounts().runs, 2);
  experiment.view.plots = {Measure::Variance};
  session.submit(experiment);
  EXPECT_EQ(session.jobCounts().runs, 4);
}

TEST(Session, StoppingAndClosingCancelEndlessRuns) {
  Session session;
  session.submit(onGeneratedData(1e9));
  while (session.results().traces[1].samples.empty()) session.poll();
  session.stop();
  EXPECT_FALSE(session.activity());
  session.submit(onGeneratedData(1e9));
  EXPECT_TRUE(session.activity());
}

TEST(Session, AStoppedRunGoesOnWhereItWas) {
  Experiment experiment = onGeneratedData(1500);
  experiment.methods[1].spec = methodFrom(R"({"id": "l-svrg"})");
  const Results expected = resultsOf(experiment);
  Session session;
  int stops = 0;
  for (session.submit(experiment); session.activity(); ++stops) {
    while (!session.poll() && session.activity()) {
    }
    session.stop();
    const std::size_t arrived = session.results().traces[1].samples.size();
    EXPECT_FALSE(session.poll() || session.activity());
    session.submit(experiment);
    ASSERT_EQ(session.results().traces[1].samples.size(), arrived);
  }
  EXPECT_GT(stops, 1);
  EXPECT_EQ(session.jobCounts().runs, 2);
  for (const int k : {0, 1}) {
    EXPECT_EQ(session.results().traces[k].outcome.w, expected.traces[k].outcome.w);
    EXPECT_EQ(session.results().traces[k].samples.size(), expected.traces[k].samples.size());
  }
}

TEST(Session, HidingAPlotRedoesNoPinSweepOrPlane) {
  Experiment experiment = experimentFrom(
      R"({"format": 1, "view": {"plots": ["residual", "gradient_norm2"], "projection": "principal"},
    "problem": {"kind": "logistic", "generate": {"n": 50, "d": 5}, "l2": "1/n"}, "methods": [{"id": "sarah"}],
    "studies": {"sweep": {"over": {"key": "step", "from": "0.1/L", "to": "1/L", "count": 3}}}})");
  pinPresentRuns(experiment);
  Session session;
  session.submit(experiment);
  session.finish();
  experiment.view.plots = {Measure::Residual};
  session.submit(experiment);
  EXPECT_FALSE(session.activity());
}

TEST(Session, ExplainsDivergenceAndCarriesOn) {
  Experiment experiment = openingExperiment();
  experiment.methods[0].spec.parameters["step"] = Quantity::parse("5/L");
  const Results results = resultsOf(experiment);
  EXPECT_EQ(results.traces[0].outcome.status, RunStatus::Diverged);
  EXPECT_EQ(results.traces[1].outcome.status, RunStatus::Finished);
  EXPECT_THAT(
      results.troubles(),
      testing::ElementsAre(testing::MatchesRegex(
          R"(SVRG diverged at pass [0-9.]+: η = 5/L is above 1/\(4L\), the limit in “SVRG's rate αₘ”)")));
  for (const Sample& sample : results.traces[0].samples)
    EXPECT_TRUE(std::isfinite(sample[Measure::Objective]));
}

TEST(Session, EveryMethodEndsCleanlyOnAnAbsurdStep) {
  for (const char* json :
       {R"({"kind": "squares", "generate": {"n": 50, "d": 40, "nonzeros": 2}, "l2": 0.1})",
        R"({"kind": "squares", "generate": {"n": 50, "d": 40, "nonzeros": 2}, "l1": 0.001})"}) {
    Experiment experiment{.problem = problemSpec(json)};
    for (const MethodInfo& method : allMethods()) {
      // A script may bound its own moves, as SPIDER does.
      if (!method.scripted) addMethod(experiment, {method.id, {{"step", Quantity(1e100)}}});
    }
    addMethod(experiment, {"l-svrg", {{"step", Quantity(1e100)}}});
    const Results results = resultsOf(experiment);
    for (const Trace& trace : results.traces)
      EXPECT_EQ(trace.outcome.status, RunStatus::Diverged) << json;
    EXPECT_EQ(nlohmann::json::parse(summaryJson(results))["runs"].size(),
              experiment.methods.size());
  }
}

TEST(Presets, EveryKindRunsAfterEveryOther) {
  for (const ProblemKindInfo& from : problemKinds()) {
    for (const ProblemKindInfo& to : problemKinds()) {
      Experiment experiment = openingExperiment();
      switchKind(experiment, from.kind);
      switchKind(experiment, to.kind);
      Monitor monitor;
      EXPECT_EQ(refusal([&] { loadAndCheck(experiment, monitor); }), "")
          << from.id << " to " << to.id;
    }
  }
}

TEST(Report, CsvKeepsLabelsAsText) {
  Experiment experiment = openingExperiment();
  experiment.methods[0].label = R"(=SUM(A1,"x"))";
  const std::string csv = curvesCsv(resultsOf(experiment));
  EXPECT_THAT(csv, HasSubstr(R"csv(svrg,"'=SUM(A1,""x"")",0,0,0,0,)csv"));
  EXPECT_EQ(std::ranges::count(csv, '\n'), 1 + 2 * 151);
}

TEST(Contours, LieOnTheirLevels) {
  Monitor monitor;
  const Surface bowl{[](Point at) { return at.x * at.x + 4 * at.y * at.y; }};
  const Contours contours = traceContours(bowl, {{-1, 1}, {-1, 1}}, monitor);
  const Level& level = contours.levels[8];
  ASSERT_EQ(level.loops.size(), 1U);
  for (const Point& point : level.loops[0]) EXPECT_NEAR(bowl.height(point), level.height, 1e-3);
}

}  // namespace
}  // namespace sarah::test
