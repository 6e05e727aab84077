#include "core/methods/run.h"

#include "core/methods/registry.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

std::unique_ptr<Estimator> makeEstimator(const Problem& problem, const MethodSpec& spec,
                                         const Settings& settings, std::uint32_t seed,
                                         StepPath path) {
  EstimatorOptions options{.problem = &problem, .seed = seed, .path = path};
  if (settings.has("batch")) options.batch = settings.count("batch");
  return methodInfo(spec.id).makeEstimator(options, settings);
}

}  // namespace

Index callBudget(double passes, Index n) {
  return std::max<Index>(1, static_cast<Index>(std::ceil(passes * static_cast<double>(n))));
}

Vector resolveStart(const Problem& problem, const std::vector<double>& start, std::uint32_t seed) {
  return start.empty() ? problem.defaultStart(seed) : toVector(start);
}

Run::Run(const Problem& problem, const MethodSpec& spec, const Vector& start, std::uint32_t seed,
         StepPath path)
    : settings_(spec, problem.constants()),
      estimator_(makeEstimator(problem, spec, settings_, seed, path)),
      random_(seed + kScheduleStream),
      context_{problem, settings_, *estimator_, random_, tally_},
      schedule_(methodInfo(spec.id).schedule(context_)) {
  if (start.size() != problem.d()) {
    refuse("the start has {} numbers, but the problem has {} variables.", start.size(),
           problem.d());
  }
  estimator_->begin(start);
}

const Action& Run::next() {
  while (pending_.count == 0) {
    schedule_.next();
    pending_ = schedule_.action();
  }
  return pending_;
}

Index Run::nextCost() {
  return next().full ? problem().n() : estimator_->sampledCost();
}

void Run::take(Index count) {
  const Index cost = nextCost();
  Index done = 1;
  if (pending_.full) {
    estimator_->fullStep(pending_.step, norms_);
    ++tally_.snapshots;
    tally_.loopLength = tally_.updates - std::exchange(updatesAtSnapshot_, tally_.updates);
  } else {
    done = estimator_->sampledSteps(std::min(count, pending_.count), pending_.step,
                                    pending_.stopBelow, norms_);
  }
  pending_.count = norms_.last <= pending_.stopBelow ? 0 : pending_.count - done;
  tally_.calls += done * cost;
  tally_.updates += done;
  tally_.step = pending_.step;
  tally_.squaredNorm = norms_.last;
  tally_.full = pending_.full;
}

void Run::step() {
  take(1);
}

Index Run::stretch() const {
  // An update may cost O(d) for each of its samples.
  return std::clamp<Index>(20'000'000 / (context_.problem.d() * estimator_->batch()), 1, 20'000);
}

void Run::advanceBelow(Index calls, const Monitor& monitor) {
  while (nextEndsBelow(calls)) {
    monitor.check();
    take(std::min((calls - 1 - tally_.calls) / nextCost(), stretch()));
  }
}

void Run::advanceTo(Index calls, const Monitor& monitor) {
  if (tally_.calls >= calls) return;
  advanceBelow(calls, monitor);
  step();
}

void Run::advanceBelow(Index calls) {
  advanceBelow(calls, Monitor());
}

void Run::advanceTo(Index calls) {
  advanceTo(calls, Monitor());
}

void Run::advanceToUpdate(Index updates, const Monitor& monitor) {
  while (tally_.updates < updates) {
    monitor.check();
    take(std::min(updates - tally_.updates, stretch()));
  }
}

}  // namespace sarah
