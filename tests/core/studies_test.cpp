#include "core/analysis/shapes.h"
#include "core/experiment/presets.h"
#include "core/files/experiment_file.h"
#include "core/problems/formula_presets.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TEST(Inspector, TakesAnUpdateApartExactly) {
  const Experiment experiment = openingExperiment();
  const Results results = resultsOf(experiment);
  Monitor monitor;
  for (const std::size_t method : {0U, 1U}) {
    Inspector inspector(results.problem,
                        {experiment.methods[method].spec, experiment.start, 1, 60.5});
    // Out of order, as scrubbing goes.
    for (const std::size_t update : {40U, 7U, 8U, 1U}) {
      const std::vector<Sample>& samples = results.traces[method].samples;
      const Inspection seen = inspector.inspect(samples[update].calls, monitor);
      EXPECT_EQ(seen.update, update);
      EXPECT_EQ(seen.to.x, samples[update].w[0]);
      EXPECT_NEAR(seen.estimate.squaredNorm, samples[update][Measure::Estimate], 1e-13);
      Point sum;
      for (const EstimatePart& part : seen.parts) sum = sum + part.vector;
      EXPECT_NEAR((seen.from - sum * seen.step).y, seen.to.y, 1e-14);
      EXPECT_EQ(seen.cloud.size(), update == 1 ? 0U : 5U);
    }
  }
}

TEST(Inspector, SvrgIsCentredButWideAndSarahTightButOffCentre) {
  Experiment experiment = openingExperiment();
  experiment.studies.inspector = InspectorStudy();
  experiment.studies.front = Panel::Inspector;
  const Results results = resultsOf(experiment);
  EXPECT_LT(results.inspections[0]->biasSquared, 1e-28);
  EXPECT_GT(results.inspections[0]->variance, 1);
  EXPECT_GT(results.inspections[1]->biasSquared, 0.01);
  EXPECT_LT(results.inspections[1]->variance, 1e-10);
  EXPECT_EQ(results.traces[1].samples.back()[Measure::Bias], results.inspections[1]->biasSquared);
}

TEST(ManySeeds, MarkFullGradientsOnlyWhereAllSeedsShareTheirLoops) {
  Experiment experiment = openingExperiment();
  experiment.methods = {{.spec = methodFrom(R"({"id": "svrg", "inner": 10})")},
                        {.spec = {"sarah+"}}};
  experiment.studies.seeds.count = 5;
  const Results results = resultsOf(experiment);
  EXPECT_GT(std::ranges::count(results.seeds[0]->median.samples, true, &Sample::snapshot), 5);
  EXPECT_EQ(std::ranges::count(results.seeds[1]->median.samples, true, &Sample::snapshot), 0);
}

TEST(ManySeeds, SummariseTheSingleRuns) {
  Experiment experiment = openingExperiment();
  std::vector<double> finals;
  for (std::uint32_t seed = 1; seed <= 11; ++seed) {
    experiment.seed = seed;
    finals.push_back(resultsOf(experiment).traces[0].outcome.objective);
  }
  experiment.seed = 1;
  experiment.studies.seeds.count = 11;
  const SeedSummary summary = resultsOf(experiment).seeds[0].value();
  EXPECT_NEAR(summary.mean.samples.back()[Measure::Objective], toVector(finals).mean(), 1e-14);
  std::ranges::sort(finals);
  EXPECT_EQ(summary.median.samples.back()[Measure::Objective], finals[5]);
  EXPECT_EQ(summary.low.back()[Measure::Objective], finals[1]);
  EXPECT_EQ(summary.high.back()[Measure::Objective], finals[9]);
  EXPECT_EQ(summary.finals.size(), 11U);
}

TEST(ManySeeds, CountThoseThatDiverge) {
  Experiment experiment = openingExperiment();
  experiment.methods[0].spec = methodFrom(R"({"id": "sgd", "step": "3.1/L"})");
  experiment.studies.seeds.count = 200;
  const Results results = resultsOf(experiment);
  const SeedSummary& summary = results.seeds[0].value();
  EXPECT_GT(summary.diverged, 0);
  EXPECT_EQ(summary.diverged + std::ssize(summary.finals), 200);
  EXPECT_THAT(results.troubles(), testing::Contains(HasSubstr("of 200 seeds")));
}

TEST(ParameterMap, EachCellIsARealRun) {
  Experiment uniform = openingExperiment();
  uniform.methods[1].spec.parameters["restart"] = std::string("uniform");
  uniform.passes = 90;
  Experiment experiment = uniform;
  const MapStudy study{
      1, {"step", Quantity::parse("0.05/L"), 5, 3}, {"inner", Quantity(2), 200, 3}};
  experiment.studies.map = study;
  experiment.studies.sweep = {1, study.x};
  const Results results = resultsOf(experiment);
  ASSERT_EQ(results.map.size(), 9U);
  for (const MapCell& cell : results.map) {
    Experiment single = uniform;
    single.methods[1].spec.parameters["step"] = study.x.at(static_cast<double>(cell.column));
    single.methods[1].spec.parameters["inner"] = study.y.at(static_cast<double>(cell.row));
    const Outcome outcome = resultsOf(single).traces[1].outcome;
    EXPECT_EQ(cell.objective, cell.column == 2 ? kInfinity : outcome.objective);
    // σ_m < 1 needs m > 4.4 at η = 0.5/L, and m > 42 at 0.05/L.
    EXPECT_EQ(cell.guaranteed, cell.column < 2 && cell.row + cell.column >= 2);
  }
  experiment.methods[1].spec.parameters["step"] = study.x.at(1);
  EXPECT_EQ(results.sweep[1].outcome.w, resultsOf(experiment).traces[1].outcome.w);
}

TEST(Tuning, BeatsEverySettingOfAGrid) {
  Experiment experiment = experimentFrom(
      R"({"format": 1, "passes": 15, "problem": {"kind": "logistic", "generate": {"n": 300}, "l2": "1/n"},
                                             "methods": [{"id": "sarah", "step": "0.01/L"}, {"id": "gd"}]})");
  const Results before = resultsOf(experiment);
  Monitor monitor;
  const Results tuned = resultsOf(tuneExperiment(experiment, *before.problem, nullptr, monitor));
  EXPECT_LT(tuned.traces[1].outcome.objective, before.traces[1].outcome.objective);
  experiment.studies.map = {
      0, {"step", Quantity::parse("0.1/L"), 3, 4}, {"inner", Quantity::parse("0.1n"), 3, 4}};
  for (const MapCell& cell : resultsOf(experiment).map)
    EXPECT_LE(tuned.traces[0].outcome.objective, cell.objective);
}

TEST(Tuning, GivesAShortLoopAsAWholeNumber) {
  const Experiment experiment = openingExperiment();
  Monitor monitor;
  const Experiment tuned =
      tuneExperiment(experiment, *problemFrom(experiment.problem), nullptr, monitor);
  EXPECT_EQ(std::get<Quantity>(tuned.methods[1].spec.parameters.at("inner")), Quantity(1));
}

TEST(Shapes, GeneratedQuadraticsHaveTheWantedKappaAndOptimum) {
  for (const QuadraticsRecipe& recipe :
       {QuadraticsRecipe{5, 4, 0.6}, {30, 200, 1}, {2, 1, 1}, {1, 50, 0}}) {
    const auto problem = problemFrom(ProblemSpec{.components = generateQuadratics(recipe)});
    EXPECT_EQ(problem->n(), recipe.count);
    EXPECT_NEAR(problem->constants().kappa().value() / recipe.kappa, 1, 1e-9);
    EXPECT_LT(problem->smoothGradient(Vector::Zero(2)).norm(), 1e-12);
  }
}

TEST(Shapes, AnEllipseIsALevelLineAndFollowsItsHandle) {
  const Ellipse turned =
      toEllipse(openingExperiment().problem.components[1]).withAxisAt(false, {1, 2});
  const auto problem = problemFrom(ProblemSpec{.components = {toComponent(turned)}});
  for (const Point& point : {Point{1, 2}, turned.at(0), turned.at(2)}) {
    EXPECT_NEAR(problem->loss(Eigen::Vector2d(point.x, point.y)), 0.5, 1e-3);
  }
}

TEST(Formulas, MatchTheQuadraticTheySpell) {
  const auto typed = problemFrom(R"({"kind": "formula", "components": ["(x-1)^2 + x*y + 3*y^2"]})");
  EXPECT_TRUE(near(typed->smoothGradient(Eigen::Vector2d(2, -1)), Eigen::Vector2d(1, -4), 1e-12));
  EXPECT_NEAR(typed->constants().smoothness.value(), 4 + std::sqrt(5), 1e-6);
  for (const char* bad : {"x +", "z", "x = 1", "1,5*x", "", "x²"})
    EXPECT_THROW(checkFormula(bad), InputError) << bad;
  for (std::size_t k = 0; k < formulaPresets().size(); ++k) {
    Experiment experiment = openingExperiment();
    useFormulaPreset(experiment, k);
    const Results results = resultsOf(experiment);
    EXPECT_LT(results.problem->stationarity(toVector(results.optimum->w)), 1e-14);
    EXPECT_EQ(experimentFrom(experimentText(experiment, {})), experiment);
  }
}

TEST(Projection, FindsThePlaneThatHoldsTheMotion) {
  const std::vector<double> origin{1, 1, 1, 1};
  const Iterates iterates{{4, 5, 1, 1}, {1, 1, 3, 1}, {1, 1, 1, 2}};
  const Plane plane = principalPlane(iterates, origin, Monitor());
  EXPECT_NEAR(plane.share, 29.0 / 30, 1e-9);
  EXPECT_NEAR(plane.project(iterates[0]).x, -5, 1e-6);
  EXPECT_NEAR(std::abs(plane.project(iterates[1]).y), 2, 1e-6);
  EXPECT_DOUBLE_EQ(coordinatePlane(iterates, origin, {0, 3}).share, 10.0 / 30);

  const auto problem = problemFrom(R"({"kind": "logistic", "generate": {"n": 30, "d": 4}})");
  const Surface slice = sliceOf(problem, std::make_shared<Plane>(plane));
  EXPECT_NEAR(slice.height({-5, 0}), problem->objective(toVector(iterates[0])), 1e-6);
}

TEST(Studies, AreSavedAndFollowTheirMethods) {
  Experiment experiment = openingExperiment();
  for (const Panel panel : {Panel::Inspector, Panel::Theory, Panel::Rates, Panel::Map})
    openPanel(experiment, panel, fiveQuadratics()->constants());
  openPanel(experiment, Panel::Sweep, fiveQuadratics()->constants(), 0);
  experiment.studies.seeds = {40, true};
  experiment.studies.rates->view = RatesView::ConvexWork;
  experiment.view = {.shaping = true, .projection = true, .coordinates = {2, 1}};
  EXPECT_EQ(experimentFrom(experimentText(experiment, {})), experiment);
  removeMethod(experiment, 0);
  EXPECT_FALSE(experiment.studies.sweep);
  EXPECT_EQ(experiment.studies.front, Panel::Runs);
  EXPECT_EQ(experiment.studies.map->method, 0U);
}

}  // namespace
}  // namespace sarah::test
