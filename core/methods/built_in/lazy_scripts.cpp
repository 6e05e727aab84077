#include "core/methods/built_in/lazy_scripts.h"

#include <algorithm>
#include <array>

#include "core/methods/common.h"
#include "core/methods/scripts/script_estimator.h"
#include "core/problems/linear_model.h"

namespace sarah {
namespace {

Schedule looplessSvrg(MethodContext& run) {
  const double step = run.settings.number("step");
  const double chance = 1 / static_cast<double>(run.settings.count("inner"));
  // The full gradient is charged to the first update that uses it.
  const Action first{.full = true, .count = 1, .step = step, .calls = run.problem.n() + 2};
  for (Vector anchor = run.estimator.iterate();;) {
    run.estimator.anchorAt(anchor);
    anchor = run.estimator.iterate();
    co_yield first;
    if (run.random.uniform() < chance) continue;
    for (Schedule tails = common::whileTails(run, step, chance); tails.next();)
      co_yield tails.action();
    anchor = run.estimator.iterate();
    co_yield sampledUpdates(1, step);
  }
}

Schedule page(MethodContext& run) {
  const double step = run.settings.number("step");
  const Index batch = run.settings.count("batch");
  const double chance = static_cast<double>(batch) / static_cast<double>(run.problem.n() + batch);
  while (true) {
    co_yield fullUpdate(step);
    for (Schedule tails = common::whileTails(run, step, chance); tails.next();)
      co_yield tails.action();
  }
}

Schedule spider(MethodContext& run) {
  const double step = run.settings.number("step");
  while (true) {
    co_yield fullUpdate(step);
    co_yield sampledUpdates(run.settings.count("inner") - 1, step);
  }
}

template <Schedule (*Lazy)(MethodContext&)>
Schedule lazyOrScripted(MethodContext& run) {
  const bool isScript = dynamic_cast<const ScriptEstimator*>(&run.estimator) != nullptr;
  return isScript ? ScriptEstimator::schedule(run) : Lazy(run);
}

struct LazyScript {
  const char* id;
  std::unique_ptr<Estimator> (*makeEstimator)(const EstimatorOptions&);
  Schedule (*schedule)(MethodContext&);
  bool shuffles = false;
};

constexpr std::array kLazyScripts{
    LazyScript{"l-svrg", makeAnchoredEstimator, lazyOrScripted<looplessSvrg>},
    LazyScript{"page", makeRecursiveEstimator, lazyOrScripted<page>},
    LazyScript{"spider", makeRecursiveEstimator, lazyOrScripted<spider>},
    LazyScript{"sgd-shuffle", makePlainEstimator, lazyOrScripted<common::singleLoop>, true}};

bool takesLazySteps(const EstimatorOptions& options) {
  // The pictures of the plane ask a script which row it draws.
  constexpr Index kPlane = 2;
  // Beyond this, the script refuses the batch in its own words.
  constexpr Index kLargestBatch = 100'000;
  const auto* model = dynamic_cast<const LinearModel*>(options.problem);
  return options.path == StepPath::Fastest && model != nullptr && model->d() > kPlane &&
         options.batch <= kLargestBatch &&
         (options.longestMove == kInfinity || !model->regulariser().hasProx());
}

}  // namespace

std::vector<MethodInfo> withLazyScripts(std::vector<MethodInfo> methods) {
  for (const LazyScript& lazy : kLazyScripts) {
    MethodInfo& method = *std::ranges::find(methods, lazy.id, &MethodInfo::id);
    method.schedule = lazy.schedule;
    method.makeEstimator = [&lazy, scripted = method.makeEstimator](EstimatorOptions& options,
                                                                    const Settings& settings) {
      EstimatorOptions own = options;
      own.shuffled = lazy.shuffles;
      if (settings.has("radius")) own.longestMove = settings.number("radius");
      return takesLazySteps(own) ? lazy.makeEstimator(own) : scripted(options, settings);
    };
  }
  return methods;
}

}  // namespace sarah
