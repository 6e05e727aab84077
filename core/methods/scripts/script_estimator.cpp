#include "core/methods/scripts/script_estimator.h"

#include "core/methods/scripts/interpreter.h"
#include "core/methods/scripts/script.h"

namespace sarah {

double replayWork(const Problem& problem, Index updates, Index calls) {
  constexpr double kSettingUp = 3000;
  const auto real = [](Index count) { return static_cast<double>(count); };
  return real(problem.n()) * (kSettingUp + real(updates) * real(50 + problem.d())) +
         real(calls) * real(problem.passCost()) / 8;
}

ScriptEstimator::ScriptEstimator(const EstimatorOptions& options,
                                 std::shared_ptr<const std::string> source,
                                 const Settings& settings)
    : Estimator(options, 1),
      source_(std::move(source)),
      settings_(&settings),
      seed_(options.seed),
      path_(options.path) {}

ScriptEstimator::~ScriptEstimator() = default;

Schedule ScriptEstimator::schedule(MethodContext& run) {
  Interpreter& interpreter = *dynamic_cast<ScriptEstimator&>(run.estimator).interpreter_;
  while (const ScriptUpdate* update = interpreter.glance()) {
    const Action action{
        .full = update->full, .count = 1, .step = update->step, .calls = update->calls};
    co_yield action;
  }
}

void ScriptEstimator::load(const Vector& w, const Vector& /*memory*/) {
  start_ = w;
  isFinite_ = w.allFinite();
  interpreter_ = std::make_unique<Interpreter>(source_, problem(), *settings_, start_, seed_);
  if (path_ == StepPath::Fastest) interpreter_->deferSums();
}

Vector ScriptEstimator::currentIterate() const {
  return updates_ > 0 ? Vector(interpreter_->takenIterate()) : start_;
}

Vector ScriptEstimator::previousIterate() const {
  return updates_ > 1 ? Vector(interpreter_->takenIterate(1)) : start_;
}

void ScriptEstimator::takeSnapshot(const Vector& /*w*/, Vector& /*gradient*/) {
  throw std::logic_error("A script takes its own full gradients.");
}

double ScriptEstimator::stepAlongMemory(double /*step*/) {
  throw std::logic_error("A script takes its own steps.");
}

Index ScriptEstimator::sampledSteps(Index /*count*/, double /*step*/, double /*stopBelow*/,
                                    NormLog& norms) {
  const ScriptUpdate& update = *interpreter_->glance();
  interpreter_->pop();
  const bool wasFinite = std::exchange(
      isFinite_, std::isfinite(update.squaredNorm) || interpreter_->takenIterate().allFinite());
  norms.add(update.squaredNorm);
  output_ += update.printed;
  if (update.badValue.line > 0 && wasFinite) {
    badValue_ = {update.badValue.line, update.badValue.cause};
    badValueAge_ = 0;
  } else if (badValue_.first > 0 && wasFinite && ++badValueAge_ > 1) {
    badValue_ = {};
  }
  ++updates_;
  return 1;
}

void ScriptEstimator::watch(const Monitor* monitor) {
  interpreter_->sandbox().watch(monitor);
}

void ScriptEstimator::traceLines() {
  interpreter_->sandbox().traceLines();
}

std::string ScriptEstimator::takeOutput() {
  return std::exchange(output_, {}) + interpreter_->takeLastOutput();
}

std::optional<std::pair<int, std::string>> ScriptEstimator::badValue() const {
  if (badValue_.first == 0 || isFinite_) return std::nullopt;
  return badValue_;
}

std::vector<Vector> ScriptEstimator::replayEachSample(const Monitor& monitor) const {
  std::vector<Vector> estimates;
  for (Index i = 0; i < problem().n(); ++i) {
    Interpreter replay(source_, problem(), *settings_, start_, seed_);
    replay.sandbox().watch(&monitor);
    replay.forceSample(updates_, i);
    try {
      for (Index k = 0; k < updates_ && replay.glance() != nullptr; ++k) replay.pop();
      if (replay.upcoming() == nullptr) return {};
      estimates.push_back(replay.upcoming()->v);
    } catch (const ScriptError&) {
      return {};
    }
    monitor.check();
  }
  return estimates;
}

Preview ScriptEstimator::preview() const {
  const ScriptUpdate& update = *interpreter_->upcoming();
  ScriptPreview known{.estimate = update.v,
                      .components = update.components,
                      .lines = update.lines,
                      .isCertain = update.draws == 0 && !update.shuffled};
  if (update.weights) known.chances = *update.weights / update.weights->sum();
  // With several draws, nothing says that v is a mean of one term for each.
  if (update.draws == 1)
    known.replay = [this](const Monitor& monitor) { return replayEachSample(monitor); };
  return {.point = update.point, .script = std::move(known)};
}

}  // namespace sarah
