#pragma once

#include <optional>

#include "core/support/quantity.h"

namespace sarah {

class Problem;
struct Optimum;

/// What is known for certain about a problem, as far as theorems ask. It is a small plain value, so
/// the window can judge a slider's position without touching the data.
struct ProblemFacts {
  Constants constants;
  double l2 = 0;
  bool hasL1 = false;
  /// w is confined to the non-negative part of the unit ball.
  bool constrained = false;
  /// L was sampled on a grid, and nothing is known of convexity.
  bool estimated = false;
  /// The strong convexity that all fᵢ share, λ included. Empty unless all are known to be convex.
  std::optional<double> componentConvexity;
  /// A number that F is known never to fall below.
  std::optional<double> lowerBound;
  /// A minimiser is known to exist.
  bool hasMinimum = false;

  bool boundedBelow() const { return hasMinimum || lowerBound.has_value(); }
  /// The facts after λ has been raised to `weight`, on a problem whose fᵢ are convex.
  ProblemFacts withL2(double weight) const;
};

/// `optimum` may be null. It matters only where the problem is convex but not strongly.
ProblemFacts factsOf(const Problem& problem, const Optimum* optimum);
bool factsNeedOptimum(const Problem& problem);

/// For callers that have only the constants: if they have a μ, the problem is taken to be a convex
/// loss with λ = μ and no proximal term.
ProblemFacts factsOf(const Constants& constants);

}  // namespace sarah
