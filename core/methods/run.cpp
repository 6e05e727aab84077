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
  // A script draws its own samples, and may mean anything by this key.
  if (!settings.method().scripted && settings.has("importance"))
    options.importance = options.halfUniform = settings.flag("importance");
  return methodInfo(spec).makeEstimator(options, settings);
}

/// Lets a monitor cancel a script in the middle of an update, for as long as this lives.
class Watch {
 public:
  Watch(Estimator& estimator, const Monitor& monitor) : estimator_(&estimator) {
    estimator_->watch(&monitor);
  }
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { estimator_->watch(nullptr); }

 private:
  Estimator* estimator_;
};

}  // namespace

Index callBudget(double passes, Index n) {
  return std::max<Index>(1, static_cast<Index>(std::ceil(passes * static_cast<double>(n))));
}

StepPath pathForPreviews(const MethodSpec& spec) {
  return methodInfo(spec).scripted ? StepPath::General : StepPath::Fastest;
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
      schedule_(methodInfo(spec).schedule(context_)) {
  if (start.size() != problem.d()) {
    refuse("the start has {} numbers, but the problem has {} variables.", start.size(),
           problem.d());
  }
  estimator_->begin(start);
}

const Action& Run::next() {
  while (pending_.count == 0 && schedule_.next()) pending_ = schedule_.action();
  return pending_;
}

Index Run::nextCost() {
  const Action& action = next();
  return action.calls.value_or(action.full ? problem().n() : estimator_->sampledCost());
}

void Run::take(Index count) {
  if (ended()) return;
  const Index cost = nextCost();
  Index done = 1;
  if (pending_.full && !pending_.calls) {
    estimator_->fullStep(pending_.step, norms_);
  } else if (estimator_->needsFullUpdate()) {
    throw std::logic_error(
        "After moveTo() or snapshot(), a method's next update must be a full one.");
  } else {
    done = estimator_->sampledSteps(std::min(count, pending_.count), pending_.step,
                                    pending_.stopBelow, norms_);
  }
  if (pending_.full) {
    ++tally_.snapshots;
    tally_.loopLength = tally_.updates - std::exchange(updatesAtSnapshot_, tally_.updates);
  }
  pending_.count = norms_.last <= pending_.stopBelow ? 0 : pending_.count - done;
  tally_.calls += done * cost;
  tally_.updates += done;
  tally_.step = estimator_->shortened(pending_.step, norms_.last);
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

bool Run::approach(Index calls, const Monitor& monitor) {
  const Watch watch(*estimator_, monitor);
  if (!nextEndsBelow(calls)) return true;
  monitor.check();
  take(std::min((calls - 1 - tally_.calls) / std::max<Index>(nextCost(), 1), stretch()));
  return !nextEndsBelow(calls);
}

void Run::advanceBelow(Index calls, const Monitor& monitor) {
  while (!approach(calls, monitor)) {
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
  const Watch watch(*estimator_, monitor);
  while (tally_.updates < updates && !ended()) {
    monitor.check();
    take(std::min(updates - tally_.updates, stretch()));
  }
}

}  // namespace sarah
