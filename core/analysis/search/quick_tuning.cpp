#include "core/analysis/search/quick_tuning.h"

#include <algorithm>

#include "core/analysis/search/tuning.h"
#include "core/problems/problem.h"
#include "core/support/parallel.h"

namespace sarah {

std::vector<MethodSpec> tuneQuickly(const Problem& problem, const std::vector<Trial>& trials,
                                    const Monitor& monitor) {
  // Of one run.
  constexpr double kMostWork = 1.5e8;
  constexpr double kMostWorkForAllTries = 5e7;
  constexpr double kFewestPasses = 10;
  const double passWork = workPerPass(problem);
  Monitor part(&monitor);
  // Elsewhere the search for an optimum costs as much as the tuning, and certifies nothing.
  const Optimum optimum = problem.constants().convexity.value_or(0) > 0
                              ? findOptimum(problem, kFewestPasses, part)
                              : Optimum{.value = kInfinity};
  std::vector<MethodSpec> tuned(trials.size());
  parallelFor(std::ssize(trials), [&](Index k) {
    TuningRequest request{.trial = trials[k], .tries = triesFor(problem, trials[k].passes)};
    double& passes = request.trial.passes;
    // A setting that wins a shorter race may blow up just after it, so a small saving is not worth
    // it.
    if (passes * passWork > 1.5 * kMostWork)
      passes = std::min(passes, std::max(kMostWork / passWork, kFewestPasses));
    if (passes * passWork > kMostWorkForAllTries) {
      request.tries = kQuickCandidates;
      // A step alone is soon judged, and such a method's runs cost the most.
      if (tunableKeys(trials[k].method).size() == 1)
        passes = std::min(passes, std::max(passes / 5, kFewestPasses));
    }
    Monitor own(&monitor);
    tuned[k] = searchSettings(problem, request, optimum, own).best;
  });
  return tuned;
}

MethodSpec tuneQuickly(const Problem& problem, const Trial& trial, const Monitor& monitor) {
  return tuneQuickly(problem, std::vector{trial}, monitor)[0];
}

}  // namespace sarah
