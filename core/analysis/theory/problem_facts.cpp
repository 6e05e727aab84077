#include "core/analysis/theory/problem_facts.h"

#include "core/analysis/optimum.h"
#include "core/problems/problem.h"

namespace sarah {

ProblemFacts ProblemFacts::withL2(double weight) const {
  ProblemFacts changed = *this;
  Constants& own = changed.constants;
  own.convexity = own.convexity.value_or(0);
  for (std::optional<double>* value :
       {&own.smoothness, &own.meanSmoothness, &own.convexity, &changed.componentConvexity}) {
    if (*value) **value += weight - l2;
  }
  changed.l2 = own.l2 = weight;
  changed.hasMinimum = true;
  return changed;
}

ProblemFacts factsOf(const Problem& problem, const Optimum* optimum) {
  const Regulariser& terms = problem.regulariser();
  const bool certified = optimum != nullptr && optimum->certified;
  return {.constants = problem.constants(),
          .l2 = terms.l2,
          .hasL1 = terms.l1 > 0,
          .constrained = terms.nonNegativeBall,
          .estimated = problem.hasEstimatedConstants(),
          .componentConvexity = problem.componentConvexity(),
          .lowerBound = problem.lowerBound(),
          .hasMinimum = certified || problem.constants().convexity.has_value()};
}

bool factsNeedOptimum(const Problem& problem) {
  return problem.isConvex() && !problem.constants().convexity;
}

ProblemFacts factsOf(const Constants& constants) {
  return {.constants = constants,
          .l2 = constants.convexity.value_or(0),
          .componentConvexity = constants.convexity,
          .hasMinimum = constants.convexity.has_value()};
}

}  // namespace sarah
