#include "core/analysis/posed_update.h"

#include <map>

#include "core/analysis/on_plane.h"
#include "core/estimators/estimator.h"

namespace sarah {
namespace {

constexpr Index kMostPossibleEstimates = 200;

std::vector<Point> routeOf(const UpdatePose& pose) {
  std::vector<Point> route{pose.snapshot};
  for (Index k = 1; k < pose.updates; ++k) {
    const double left = 1 - static_cast<double>(k) / static_cast<double>(pose.updates - 1);
    route.push_back(pose.previous + (pose.snapshot - pose.previous) * left);
  }
  route.push_back(pose.iterate);
  return route;
}

std::unique_ptr<Estimator> estimatorFor(EstimateRule rule, const EstimatorOptions& options) {
  static const std::map<EstimateRule, std::unique_ptr<Estimator> (*)(const EstimatorOptions&)>
      makers{{EstimateRule::Sgd, makePlainEstimator},
             {EstimateRule::Svrg, makeAnchoredEstimator},
             {EstimateRule::Saga, makeTableEstimator},
             {EstimateRule::Sarah, makeRecursiveEstimator}};
  return makers.at(rule)(options);
}

void addPossibleEstimates(PosedUpdate& update, const Preview& preview, Index n, Index chosen) {
  const Index stride = (n + kMostPossibleEstimates - 1) / kMostPossibleEstimates;
  Vector estimate;
  double scatter = 0;
  for (Index i = 0; i < n; ++i) {
    estimate = preview.common;
    preview.addTerm(i, 1, estimate);
    const Point possible = onPlane(estimate);
    if (i % stride == 0 || i == chosen) update.possible.push_back({i, possible});
    if (i == chosen) update.estimate = possible;
    // Welford's update.
    const Point offset = possible - update.mean;
    const double share = 1 / static_cast<double>(i + 1);
    update.mean = update.mean + offset * share;
    scatter += (1 - share) * squaredLength(offset);
  }
  update.variance = scatter / static_cast<double>(n);
  update.biasSquared = squaredLength(update.mean - update.trueGradient);
}

}  // namespace

PosedUpdate poseUpdate(const Problem& problem, const UpdatePose& pose) {
  PosedUpdate update{.route = routeOf(pose), .staleAt = pose.snapshot};
  std::size_t reached = 0;
  const auto followRoute = [&](Vector& w, const Vector& /*v*/, double /*step*/) {
    w = fromPlane(update.route[++reached]);
  };
  const std::unique_ptr<Estimator> estimator = estimatorFor(
      pose.rule,
      {.problem = &problem, .seed = pose.seed, .path = StepPath::General, .stepRule = followRoute});
  if (pose.rule == EstimateRule::Sgd) {
    estimator->begin(fromPlane(pose.iterate));
  } else {
    NormLog norms;
    estimator->begin(fromPlane(pose.snapshot));
    estimator->fullStep(0, norms);
    while (reached + 1 < update.route.size()) {
      const bool renewsEntry =
          pose.rule == EstimateRule::Saga && estimator->sampler().peek(1)[0] == pose.sample;
      if (renewsEntry || pose.rule == EstimateRule::Sarah) update.staleAt = update.route[reached];
      estimator->sampledSteps(1, 0, -1, norms);
    }
  }

  const Preview preview = estimator->preview();
  update.trueGradient = onPlane(problem.smoothGradient(preview.point));
  addPossibleEstimates(update, preview, problem.n(), pose.sample);
  // Each fᵢ includes the ridge term, which the engine keeps apart.
  const auto gradientAt = [&](Point at) {
    return componentGradient(problem, pose.sample, at) + at * problem.regulariser().l2;
  };
  update.fresh = gradientAt(pose.iterate);
  if (pose.rule == EstimateRule::Sgd) return update;
  // But a table holds the data terms alone.
  update.stale = pose.rule == EstimateRule::Saga
                     ? componentGradient(problem, pose.sample, update.staleAt)
                     : gradientAt(update.staleAt);
  update.memory = update.estimate - update.fresh + update.stale;
  return update;
}

}  // namespace sarah
