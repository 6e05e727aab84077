// The quick ways of doing heavy work give what the plain ways give.

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <numeric>

#include <set>
#include <thread>
#include "core/analysis/next_estimate.h"
#include "core/analysis/search/tuning.h"
#include "core/analysis/theory/guarantees.h"
#include "core/data/load.h"
#include "core/methods/run.h"
#include "core/methods/scripts/listing.h"
#include "core/problems/make_problem.h"
#include "core/session/session.h"
#include "core/support/matrix_kernels.h"
#include "core/support/parallel.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TEST(Parallel, AnInnerLoopIsWholeEvenWhenTheOuterOneIsCancelled) {
  setThreadCount(2);
  std::atomic<bool> begun = false;
  std::atomic<int> parts = 0;
  const auto outer = [&](Index k) {
    if (k == 1) {
      while (!begun) std::this_thread::yield();
      throw Cancelled();
    }
    begun = true;
    parallelFor(200, [&](Index /*part*/) {
      std::this_thread::sleep_for(std::chrono::microseconds(100));
      ++parts;
    });
  };
  EXPECT_THROW(parallelFor(2, outer), Cancelled);
  EXPECT_EQ(parts, 200);
  setThreadCount(0);
}

Matrix randomMatrix(Index rows, Index columns, std::uint32_t seed) {
  return randomVector(rows * columns, seed).reshaped(rows, columns);
}

void checkProducts(Index rows, Index depth, Index columns) {
  const Matrix left = randomMatrix(rows, depth, 1);
  const Matrix right = randomMatrix(depth, columns, 2);
  const Matrix flipped = right.transpose();
  for (const bool transposed : {false, true}) {
    Matrix out = randomMatrix(rows, columns, 3);
    const Matrix expected = out + left * right;
    simd::addProduct({out.data(), left.data(), (transposed ? flipped : right).data(), rows, depth,
                      columns, transposed});
    EXPECT_TRUE(near(out.reshaped(), expected.reshaped(), 1e-13));
  }
}

void checkSparseProducts(Index rows) {
  const std::vector<double> values{2, -1, 0.5};
  const std::vector<std::int32_t> indices{0, 2, 5};
  const Vector x = toVector({2, 0, -1, 0, 0, 0.5, 0});
  Matrix matrix = randomMatrix(rows, 7, 4);
  Vector out = Vector::Ones(rows);
  simd::addSparseProduct(matrix.data(), rows, {values.data(), indices.data(), 3}, out.data());
  EXPECT_TRUE(near(out, Vector::Ones(rows) + matrix * x, 1e-14));
  const Matrix expected = matrix + out * x.transpose();
  simd::addSparseOuterProduct(out.data(), rows, {values.data(), indices.data(), 3}, matrix.data());
  EXPECT_TRUE(near(matrix.reshaped(), expected.reshaped(), 1e-14));
}

TEST(MatrixKernels, AgreeWithEigenOnEveryInstructionSetOfThisCpu) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Index rows : {1, 3, 10, 32, 45}) {
      SCOPED_TRACE(testing::Message() << hwy::TargetName(target) << ", " << rows << " rows");
      for (const Index columns : {1, 4, 7}) checkProducts(rows, 70, columns);
      checkSparseProducts(rows);
    }
    std::vector<double> values{-1e300, -30, -0.7, 0, 1e-9, 0.3, 5, 19, 800, kInfinity, kNaN};
    const std::vector<double> before = values;
    simd::tanhInPlace(values.data(), std::ssize(values));
    for (std::size_t k = 0; k < values.size(); ++k)
      EXPECT_THAT(values[k], testing::NanSensitiveDoubleNear(std::tanh(before[k]), 1e-15));
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Network, HasTheRightGradientOnSparseRowsAndInBatches) {
  const auto problem = problemFrom(
      R"({"kind": "network", "generate": {"n": 9, "d": 20, "nonzeros": 3, "classes": 3}, "hidden": [17, 5]})");
  const Vector w = problem->defaultStart(1);
  const Vector direction = randomVector(problem->d(), 2, 1e-6);
  const double rise = (problem->loss(w + direction) - problem->loss(w - direction)) / 2;
  EXPECT_NEAR(problem->smoothGradient(w).dot(direction), rise, 1e-14);
  Vector oneByOne = Vector::Zero(problem->d());
  for (Index i = 0; i < 9; ++i) problem->addGradients({&i, 1}, w, 1.0 / 9, oneByOne);
  EXPECT_TRUE(near(oneByOne, problem->smoothGradient(w), 1e-14));
}

TEST(Network, ItsSearchForABestValueFollowsTheBudget) {
  Experiment experiment = experimentFrom(R"({"format": 1, "passes": 5, "methods": [],
      "problem": {"kind": "network", "generate": {"n": 900, "d": 2000, "nonzeros": 4}, "hidden": [20]}})");
  Session session;
  session.submit(experiment);
  session.finish();
  const double brief = session.results().optimum->value;
  EXPECT_EQ(searchSteps(*session.results().problem, 5), 1);
  experiment.passes = 40;
  session.submit(experiment);
  session.finish();
  EXPECT_LT(session.results().optimum->value, brief);
  EXPECT_EQ(session.results().optimum->value, resultsOf(experiment).optimum->value);
}

TEST(ImportanceSampling, DrawsTheFirstRowWhoseRunningSumExceedsTheUniformShare) {
  for (const Vector& importance : {toVector({0, 1e-9, 0, 0, 1e-9, 5, 1e-3, 0}), toVector({1}),
                                   Vector(randomVector(500, 1).array().pow(6))}) {
    std::vector<double> sums(importance.size());
    std::partial_sum(importance.begin(), importance.end(), sums.begin());
    Sampler sampler(importance.size(), 7);
    sampler.setImportance(importance);
    Random random(7);
    for (const Index drawn : sampler.take(20'000))
      ASSERT_EQ(drawn,
                std::ranges::upper_bound(sums, random.uniform() * sums.back()) - sums.begin());
  }
}

constexpr const char* kUnequalRows =
    R"({"kind": "logistic", "generate": {"n": 300, "d": 5, "spread": 30}, "l2": 0.1})";

TEST(ImportanceSampling, KeepsSagaAndSvrgUnbiased) {
  const auto problem = problemFrom(kUnequalRows);
  for (const char* id : {"saga", "svrg"}) {
    sarah::Run run(*problem, {id, {{"importance", true}}}, Vector::Ones(5), 1);
    run.advanceToUpdate(40, Monitor());
    const EstimateMoments moments = NextEstimate(run).moments();
    EXPECT_LT(moments.biasSquared, 1e-20 * moments.variance) << id;
  }
}

TEST(ImportanceSampling, ReachesTheOptimumSoonerOnUnequalRows) {
  const auto problem = problemFrom(kUnequalRows);
  Monitor monitor;
  const double least = findOptimum(*problem, monitor).value;
  for (const char* id : {"saga", "svrg", "sarah+"}) {
    const auto residual = [&](const char* step, bool importance) {
      const Trial trial{
          .method = {id, {{"step", Quantity::parse(step)}, {"importance", importance}}},
          .passes = 100};
      return scoreOf(*problem, trial, -kInfinity, monitor).first - least;
    };
    EXPECT_LT(residual("0.25/Lmean", true), residual("0.5/L", false) / 10) << id;
  }
}

TEST(ImportanceSampling, IsCoveredByNoTheoremAndShownOnlyWhileItIsOn) {
  const auto problem = fiveQuadratics();
  Trial trial{.method = methodFrom(
                  R"({"id": "svrg", "step": "0.1/L", "inner": "50kappa", "restart": "uniform"})"),
              .passes = 1000};
  Monitor monitor;
  const Optimum optimum = findOptimum(*problem, monitor);
  const std::size_t lines = ruleOf(trial.method).size();
  EXPECT_FALSE(coveringTheorems(factsOf(*problem, &optimum), trial).empty());
  trial.method.parameters["importance"] = true;
  EXPECT_TRUE(coveringTheorems(factsOf(*problem, &optimum), trial).empty());
  EXPECT_GT(ruleOf(trial.method).size(), lines);
  trial.method.parameters["batch"] = Quantity(2);
  EXPECT_THAT(refusal([&] { scoreOf(*problem, trial, 0, monitor); }),
              HasSubstr("the batch must be 1"));
}

TEST(MakingAProblem, CanBeCancelledInItsPassOverTheData) {
  for (const char* kind : {"logistic", "softmax"}) {
    const ProblemSpec spec =
        problemSpec(fmt::format(R"({{"kind": "{}", "generate": {{"n": 50, "d": 3}}}})", kind));
    Monitor monitor;
    const auto data = std::make_shared<const PreparedData>(loadData(spec.data, monitor));
    EXPECT_EQ(makeProblem(spec, data, monitor)->n(), 50);
    monitor.cancel();
    EXPECT_THROW(makeProblem(spec, data, monitor), Cancelled) << kind;
  }
}

TEST(Tuning, ByRacingBeatsItsGridOnAnyNumberOfThreads) {
  const auto problem = problemFrom(
      R"({"kind": "logistic", "generate": {"n": 10000, "d": 200, "nonzeros": 20}, "l2": "1/n"})");
  Monitor monitor;
  const Optimum optimum = findOptimum(*problem, monitor);
  Trial trial{.method = {"sarah", {}}, .passes = 20};
  const MethodSpec tuned = tuneMethod(*problem, trial, optimum, monitor);
  setThreadCount(1);
  EXPECT_EQ(tuneMethod(*problem, trial, optimum, monitor), tuned);
  setThreadCount(0);
  const auto residual = [&](const MethodSpec& method) {
    trial.method = method;
    return scoreOf(*problem, trial, -kInfinity, monitor).first - optimum.value;
  };
  const double best = residual(tuned);
  for (const char* step : {"0.125/L", "0.5/L", "1/L"}) {
    for (const char* inner : {"0.25n", "n", "3n"})
      EXPECT_LE(best,
                residual({"sarah",
                          {{"step", Quantity::parse(step)}, {"inner", Quantity::parse(inner)}}}));
  }
}

TEST(ParameterMap, StartsWithASketchOfRealRunsSpreadOverTheMap) {
  const auto problem =
      problemFrom(R"({"kind": "logistic", "generate": {"n": 20000, "d": 10}, "l2": "1/n"})");
  Trial trial{.method = {"sarah", {}}, .passes = 1000};
  const ParameterRange x = usualRange(trial.method, "step", problem->constants(), 12);
  const ParameterRange y = usualRange(trial.method, "inner", problem->constants(), 12);
  const MapSketch sketch = sketchMap(*problem, trial, x, y, Monitor());
  std::set<std::pair<Index, Index>> ninths;
  for (const MapCell& cell : sketch.cells) ninths.emplace(cell.column / 4, cell.row / 4);
  EXPECT_EQ(ninths.size(), 9U);
  trial.passes = sketch.passes;
  EXPECT_TRUE(sketchMap(*problem, trial, x, y, Monitor()).cells.empty());
  trial.method.parameters = {{"step", x.from}, {"inner", y.from}};
  EXPECT_EQ(sketch.cells.at(0).objective, scoreOf(*problem, trial, -kInfinity, Monitor()).first);
}

TEST(Projection, PlacesEveryIterateInItsJobAndSlicesByMargins) {
  const Results results =
      resultsOf(experimentFrom(R"({"format": 1, "passes": 6, "view": {"projection": "principal"},
      "problem": {"kind": "logistic", "generate": {"n": 700, "d": 30, "nonzeros": 5}, "l2": 0.01, "l1": 0.001},
      "methods": [{"id": "saga"}], "pins": [{"problem": {"kind": "logistic", "generate": {"n": 700, "d": 30, "nonzeros": 5}}, "methods": [{"id": "sgd"}]}]})"));
  for (const Trace& trace : {results.traces[0], results.pinned.at(0)->traces.at(0)}) {
    for (const Sample& sample : trace.samples) {
      if (!sample.w.empty())
        ASSERT_EQ(results.plane->placed.at(sample.sharedW).at.x,
                  results.plane->project(sample.w).x);
    }
  }
  const Surface surface = results.surface().value();
  const auto quick = surface.prepareForGrid();
  for (const Point at : {Point{0, 0}, Point{-2, 0.5}, Point{30, -70}})
    EXPECT_NEAR(quick(at), surface.height(at), 1e-14 * surface.height(at));
}

}  // namespace
}  // namespace sarah::test
