#include "core/analysis/row_chances.h"

#include <algorithm>
#include <numeric>

#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/errors.h"

namespace sarah {

std::vector<RowChance> rowChancesOf(const Problem& problem, const Trial& trial) {
  constexpr Index kMostRows = 24;
  const Vector& smoothness = problem.componentSmoothness();
  if (smoothness.size() == 0) refuse("the curvatures of this problem's components are unknown.");
  if (methodInfo(trial.method).scripted)
    refuse("a script draws its own samples. Choose a built-in method, such as D2S.");
  Run run(problem, trial.method, resolveStart(problem, trial.start, trial.seed), trial.seed);
  const Index n = problem.n();
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index i) { return smoothness[i]; });

  const double ridge = problem.regulariser().l2;
  const Index shown = std::min(n, kMostRows);
  std::vector<RowChance> rows;
  for (Index k = 0; k < shown; ++k) {
    const Index rank = k * (n - 1) / std::max<Index>(shown - 1, 1);
    const Index i = order[rank];
    const double weight = run.estimator().sampler().weight(i);
    rows.push_back({i, rank + 1, smoothness[i] + ridge,
                    weight > 0 ? 1 / (weight * static_cast<double>(n)) : 0,
                    weight * smoothness[i] + ridge});
  }
  return rows;
}

}  // namespace sarah
