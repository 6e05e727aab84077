#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/support/geometry.h"
#include "core/support/index.h"

namespace sarah {

class Problem;

enum class EstimateRule : std::uint8_t { Sgd, Svrg, Saga, Sarah };
inline const std::vector<std::string> kEstimateRuleKeys{"sgd", "svrg", "saga", "sarah"};
inline const std::vector<std::string> kEstimateRuleNames{"SGD", "SVRG", "SAGA", "SARAH"};

/// An update on the plane, at points that are chosen by hand.
///
/// An estimator remembers its past, so a pose includes one: a full gradient at the snapshot, equal
/// moves from there to the previous iterate, and a last move to the iterate. The engine's own
/// estimator is led along that route, drawing the seed's samples as it goes.
struct UpdatePose {
  EstimateRule rule = EstimateRule::Svrg;
  Point snapshot;
  /// With one update since the snapshot, the snapshot takes its place.
  Point previous;
  Point iterate;
  Index updates = 1;
  /// The component whose terms are taken apart, from 0.
  Index sample = 0;
  std::uint32_t seed = 1;

  bool operator==(const UpdatePose&) const = default;
};

struct PossibleEstimate {
  Index sample = 0;
  Point estimate;
};

struct PosedUpdate {
  /// v = fresh − stale + memory. SGD has only the first.
  Point fresh;
  Point stale;
  Point memory;
  Point estimate;
  Point trueGradient;
  /// From the snapshot to the iterate.
  std::vector<Point> route;
  /// Where the stale gradient was taken.
  Point staleAt;
  /// For each component, or for some of them if there are many.
  std::vector<PossibleEstimate> possible;
  /// Over all components.
  Point mean;
  double biasSquared = 0;
  double variance = 0;
};

/// The problem must have two variables, and the component that the pose names.
PosedUpdate poseUpdate(const Problem& problem, const UpdatePose& pose);

}  // namespace sarah
