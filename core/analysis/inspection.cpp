#include "core/analysis/inspection.h"

#include "core/analysis/next_estimate.h"
#include "core/analysis/on_plane.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/script_estimator.h"
#include "core/methods/scripts/shipped.h"

namespace sarah {
namespace {

constexpr Index kMostCloudPoints = 400;

EstimatePart makePart(std::string name, const Vector& vector) {
  return {std::move(name), vector.squaredNorm(), onPlane(vector)};
}

/// The exact terms go with the memory, so the parts are named as in the papers even where λ > 0.
std::vector<EstimatePart> splitEstimate(const NextEstimate& next, Run& run,
                                        const EstimateParts& names) {
  const Vector estimate = next.actual();
  if (next.isFull()) return {makePart("∇f(wₜ)", estimate)};
  if (next.preview().script) return {makePart("vₜ", estimate)};
  if (names.memory.empty()) return {makePart("∇fᵢ(wₜ)", estimate)};
  Vector fresh = Vector::Zero(estimate.size());
  const double weight = next.preview().freshWeight / static_cast<double>(next.samples().size());
  for (const Index i : next.samples()) {
    run.problem().addGradients({&i, 1}, next.point(), weight * run.estimator().sampler().weight(i),
                               fresh);
  }
  const std::string scaled = next.preview().freshWeight != 1 ? "/θ" : "";
  const Vector& common = next.preview().common;
  return {makePart(names.memory, common), makePart("∇fᵢ(wₜ)" + scaled, fresh),
          makePart("−" + names.subtracted + scaled, estimate - common - fresh)};
}

void addCloud(Inspection& inspection, const NextEstimate& next, const Problem& problem) {
  const EstimateMoments moments = next.moments();
  inspection.biasSquared = moments.biasSquared;
  inspection.variance = moments.variance;
  inspection.varianceIsSampled = !moments.exact;

  const Vector& truth = next.trueGradient();
  Vector along = Vector::Unit(problem.d(), 0);
  Vector across = problem.d() > 1 ? Vector(Vector::Unit(problem.d(), 1)) : Vector::Zero(1);
  if (problem.d() > 2) {
    // Across ∇f, in the direction of the bias if there is one, so that the bias shows in full.
    along = truth.normalized();
    across =
        (moments.biasSquared > 1e-12 * moments.variance ? moments.mean : next.actual()) - truth;
    across = (across - across.dot(along) * along).normalized();
  }
  const auto place = [&](const Vector& estimate) {
    return Point{(estimate - truth).dot(along), (estimate - truth).dot(across)};
  };
  inspection.cloudMean = place(moments.mean);
  inspection.drawn = place(next.actual());
  if (!next.preview().addTerm) return;
  for (const Index i :
       next.enumeration(std::min(kMostCloudPoints, enumerationLimit(problem.d())))) {
    inspection.cloud.push_back(place(next.candidate(i)));
  }
  inspection.cloudIsSubset = std::ssize(inspection.cloud) < problem.n();
}

/// Replays a script if that is affordable, and otherwise says why its cloud is missing.
std::string findSpread(NextEstimate& next, const Run& run, const Monitor& monitor) {
  constexpr double kMostWork = 6e7;
  if (next.knowsSpread()) return "";
  if (!next.preview().script->replay) {
    return "A script's cloud comes from replaying it with each sample, which needs an update that "
           "draws exactly one.";
  }
  if (replayWork(run.problem(), run.tally().updates + 1, run.tally().calls) > kMostWork) {
    return "A script's cloud comes from replaying it with each sample, which would take too long "
           "for this many rows and updates.";
  }
  next.replay(monitor);
  return next.knowsSpread() ? "" : "With another sample, the script would fail or end here.";
}

/// Runs a built-in method's script as far as `run` has come, to see which lines its next update
/// takes.
std::vector<int> linesOfTwin(Run& run, const Trial& trial, const Monitor& monitor) {
  constexpr double kMostWork = 1e6;
  const Problem& problem = run.problem();
  const Tally& tally = run.tally();
  // A script keeps a table of n vectors where the built-in method has n numbers.
  const double work =
      replayWork(problem, tally.updates, tally.calls) / static_cast<double>(problem.n());
  if (work + static_cast<double>(problem.n() * problem.d()) > kMostWork) return {};
  MethodSpec script = scriptSpec(std::string(methodSource(trial.method)));
  script.parameters = trial.method.parameters;
  try {
    Run twin(problem, script, resolveStart(problem, trial.start, trial.seed), trial.seed);
    twin.estimator().traceLines();
    twin.advanceToUpdate(tally.updates, monitor);
    // At the precision floor, rounding can end a loop of SARAH+ at another update.
    if (twin.ended() || twin.tally().calls != tally.calls || twin.next().full != run.next().full)
      return {};
    return twin.estimator().preview().script.value().lines;
  } catch (const InputError&) {
    return {};
  }
}

void addContours(Inspection& inspection, const Problem& problem, Monitor& monitor) {
  Box box;
  Point tip = inspection.from;
  for (const Point& point :
       {tip, inspection.to, tip - inspection.trueGradient.vector * inspection.step})
    box.include(point);
  for (const EstimatePart& part : inspection.parts)
    box.include(tip = tip - part.vector * inspection.step);
  const double size =
      std::max({box.x.length(), box.y.length(), 1e-6 * std::hypot(tip.x, tip.y), 1e-9});
  if (!std::isfinite(size) || size > 1e100) return;
  inspection.view = {{box.x.low - size / 3, box.x.high + size / 3},
                     {box.y.low - size / 3, box.y.high + size / 3}};
  const auto height = [&](Point at) {
    const Vector w = Eigen::Vector2d(at.x, at.y);
    return inspection.samples.empty() ? problem.objective(w)
                                      : problem.componentLoss(inspection.samples[0], w);
  };
  const Box traced = contourBoxFor(inspection.view).scaled(2);
  inspection.contours = std::make_shared<Contours>(traceContours(
      {height, problem.n() > 100 && inspection.samples.empty() ? 25 : 61}, traced, monitor, 30));
}

}  // namespace

Inspector::Inspector(std::shared_ptr<const Problem> problem, Trial trial)
    : problem_(std::move(problem)), trial_(std::move(trial)) {}

Inspector::~Inspector() = default;

Inspection Inspector::inspect(Index calls, Monitor& monitor) {
  calls = std::clamp<Index>(calls, 1, callBudget(trial_.passes, problem_->n()));
  if (calls > last_.callsBefore && calls <= last_.callsAfter) return last_;
  // A script that was cancelled in the middle of an update cannot go on.
  std::unique_ptr<Run> run = std::move(run_);
  if (!run || run->tally().calls >= calls) {
    run = std::make_unique<Run>(*problem_, trial_.method,
                                resolveStart(*problem_, trial_.start, trial_.seed), trial_.seed,
                                pathForPreviews(trial_.method));
    run->estimator().traceLines();
  }
  run->advanceBelow(calls, monitor);
  if (run->ended()) refuse("it has ended by this point of the timeline.");
  NextEstimate next(*run);
  Inspection inspection{.update = run->tally().updates + 1,
                        .callsBefore = run->tally().calls,
                        .full = run->next().full && next.samples().empty(),
                        .step = run->next().step,
                        .samples = next.samples(),
                        .parts = splitEstimate(next, *run, methodInfo(trial_.method).parts),
                        .estimate = makePart("vₜ", next.actual()),
                        .trueGradient = makePart("∇f(wₜ)", next.trueGradient()),
                        .from = onPlane(next.point())};
  if (!(inspection.estimate.squaredNorm < 1e200))
    refuse("it has diverged by this point of the timeline.");
  inspection.lines =
      next.preview().script ? next.preview().script->lines : linesOfTwin(*run, trial_, monitor);
  inspection.whyNoCloud = findSpread(next, *run, monitor);
  addCloud(inspection, next, *problem_);
  const Vector from = next.point();
  run->step();
  inspection.callsAfter = run->tally().calls;
  inspection.to = onPlane(run->iterate());
  inspection.hasOwnMove = std::isnan(inspection.step);
  if (inspection.hasOwnMove)
    inspection.step = (run->iterate() - from).norm() / std::sqrt(inspection.estimate.squaredNorm);
  if (problem_->d() == 2) addContours(inspection, *problem_, monitor);
  run_ = std::move(run);
  last_ = inspection;
  return inspection;
}

}  // namespace sarah
