#include <benchmark/benchmark.h>

#include "core/data/libsvm_reader.h"
#include "core/data/load.h"
#include "core/methods/run.h"
#include "core/problems/make_problem.h"

namespace sarah {
namespace {

/// The benchmark's arguments are the features, and the non-zeros per row (0 for dense rows).
std::shared_ptr<const Problem> logistic(const benchmark::State& state, bool lasso = false) {
  ProblemSpec spec{.kind = ProblemKind::Logistic};
  (lasso ? spec.l1 : spec.l2) = Quantity::parse("1/n");
  spec.data.generator = {.rows = 50'000, .features = state.range(0), .nonzeros = state.range(1)};
  Monitor monitor;
  return makeProblem(spec, std::make_shared<PreparedData>(loadData(spec.data, monitor)));
}

void steps(benchmark::State& state, const char* id, StepPath path, bool lasso) {
  const auto problem = logistic(state, lasso);
  Run run(*problem, {id, {}}, Vector::Zero(problem->d()), 1, path);
  while (state.KeepRunning()) run.advanceTo(run.tally().calls + 1000);
  state.SetItemsProcessed(run.tally().updates);
}

void fullGradient(benchmark::State& state) {
  const auto problem = logistic(state);
  const Vector w = Vector::Ones(problem->d());
  Vector gradient;
  while (state.KeepRunning()) problem->gradient(w, gradient);
  state.SetItemsProcessed(state.iterations() * problem->n());
}

void loss(benchmark::State& state) {
  const auto problem = logistic(state);
  const Vector w = Vector::Ones(problem->d());
  while (state.KeepRunning()) benchmark::DoNotOptimize(problem->loss(w));
  state.SetItemsProcessed(state.iterations() * problem->n());
}

void libsvmText(benchmark::State& state) {
  Random random(1);
  std::string text;
  for (int k = 0; k < 400'000; ++k) {
    text += fmt::format("{} {}:{:.6g}", k % 20 == 0 ? "\n1" : "", k % 20 * 97 + 1, random.normal());
  }
  Monitor monitor;
  while (state.KeepRunning()) {
    ByteSource source("text", text, monitor);
    benchmark::DoNotOptimize(readLibsvm(source));
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void shapes(benchmark::internal::Benchmark* benchmark) {
  benchmark->Args({54, 0})->Args({10'000, 40})->UseRealTime();
}

BENCHMARK_CAPTURE(steps, sgd, "sgd", StepPath::Fastest, false)->Apply(shapes);
BENCHMARK_CAPTURE(steps, svrg, "svrg", StepPath::Fastest, false)->Apply(shapes);
BENCHMARK_CAPTURE(steps, saga, "saga", StepPath::Fastest, false)->Apply(shapes);
BENCHMARK_CAPTURE(steps, sagaGeneral, "saga", StepPath::General, false)->Apply(shapes);
BENCHMARK_CAPTURE(steps, sagaLasso, "saga", StepPath::Fastest, true)->Apply(shapes);
BENCHMARK_CAPTURE(steps, sarge, "sarge", StepPath::Fastest, false)->Apply(shapes);
BENCHMARK_CAPTURE(steps, sarah, "sarah", StepPath::Fastest, false)->Apply(shapes);
BENCHMARK(fullGradient)->Apply(shapes);
BENCHMARK(loss)->Apply(shapes);
BENCHMARK(libsvmText);

}  // namespace
}  // namespace sarah
