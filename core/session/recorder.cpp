#include "core/session/recorder.h"

#include "core/analysis/class_regions.h"
#include "core/analysis/next_estimate.h"
#include "core/experiment/measures/inputs.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/script_estimator.h"

namespace sarah {
namespace {

/// A loss costs a pass, so it is measured twice per pass, or as often as a small fixed allowance of
/// work permits. On a tiny problem that is at every sample.
Index measurementCount(const Problem& problem, const RunRequest& request) {
  constexpr Index kAllowance = 20'000'000;
  const auto byPasses = static_cast<Index>(std::clamp(std::ceil(2 * request.passes), 10.0, 2000.0));
  return std::min(std::max(byPasses, kAllowance / problem.passCost()), request.mostSamples);
}

/// At how many points a script's bias and variance fit into a fixed allowance of work.
Index replayCount(const Problem& problem, const RunRequest& request, Index budget) {
  constexpr double kWorkPerSample = 10'000;
  constexpr double kFewest = 20;
  // The mean replay is half the run, and an update takes about two calls.
  const double count = kWorkPerSample * static_cast<double>(request.mostSamples) /
                       replayWork(problem, budget / 4, budget / 2);
  return count < kFewest ? 0 : static_cast<Index>(count);
}

StepPath pathFor(const RunRequest& request) {
  const bool previews = std::ranges::any_of(allMeasures(), [&](const MeasureInfo& info) {
    return info.ofNextUpdate != nullptr && request.measures.records(info);
  });
  return previews ? pathForPreviews(request.method) : StepPath::Fastest;
}

}  // namespace

Recorder::Recorder(std::shared_ptr<const Problem> problem, RunRequest request,
                   std::shared_ptr<const Optimum> optimum)
    : problem_(std::move(problem)),
      request_(std::move(request)),
      optimum_(std::move(optimum)),
      run_(*problem_, request_.method, resolveStart(*problem_, request_.start, request_.seed),
           request_.seed, pathFor(request_)),
      budget_(callBudget(request_.passes, problem_->n())),
      sampleRuler_(budget_, request_.mostSamples),
      measureRuler_(budget_, measurementCount(*problem_, request_)),
      keepRuler_(budget_, std::clamp<Index>(4'000'000 / problem_->d(), 12, 600)),
      startObjective_(problem_->objective(run_.iterate())),
      divergence_(startObjective_),
      drift_(run_.settings().method(), startObjective_) {
  for (const MeasureInfo& info : allMeasures()) {
    if (request_.measures.records(info)) measures_.push_back(&info);
  }
  if (run_.settings().method().scripted &&
      request_.measures.records(measureInfo(Measure::Variance))) {
    const Index count = replayCount(*problem_, request_, budget_);
    if (count > 0) replayRuler_.emplace(budget_, count);
    outcome_.lacksMoments = count == 0;
  }
}

double Recorder::progress() const {
  return std::min(1.0, static_cast<double>(run_.tally().calls) / static_cast<double>(budget_));
}

template <class Work>
void Recorder::timed(Work work) {
  const auto begin = std::chrono::steady_clock::now();
  work();
  seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
}

void Recorder::recordNext(std::vector<Sample>& samples, const Monitor& monitor) {
  for (const std::size_t count = samples.size(); samples.size() == count && !done();)
    recordSome(samples, monitor);
}

void Recorder::recordSome(std::vector<Sample>& samples, const Monitor& monitor) {
  if (!std::exchange(started_, true)) {
    measureIterate(samples.emplace_back(), true);
    return;
  }
  try {
    recordUpdates(samples, monitor);
  } catch (const ScriptError& error) {
    outcome_.status = RunStatus::Refused;
    // The lines of a method from the menu mean nothing to its user.
    outcome_.faultLine = request_.method.script ? error.line() : 0;
    outcome_.trouble = outcome_.faultLine > 0 ? fmt::format("fails at {}", error.what())
                                              : fmt::format("cannot run: {}", error.cause());
  }
  if (done()) outcome_.output = run_.estimator().takeOutput();
}

void Recorder::recordUpdates(std::vector<Sample>& samples, const Monitor& monitor) {
  const Tally before = sampled_;
  const Index target = std::min(sampleRuler_.after(before.calls), budget_);
  bool arrived = false;
  timed([&] { arrived = run_.approach(target, monitor); });
  if (!arrived) return;
  Sample sample;
  const bool ended = run_.ended();
  const bool measured = !run_.nextEndsBelow(std::min(measureRuler_.after(before.calls), budget_));
  if (measured && !ended) measureNextEstimate(sample, monitor);
  if (problem_->d() == 2 && !ended) sample.drawn = nextDraw(run_);
  timed([&] { run_.step(); });

  const Tally& tally = run_.tally();
  NormLog norms = run_.takeNorms();
  sampled_ = tally;
  if (tally.updates == before.updates) {
    // The method ended straight after the last sample, which is taken again if it lacks its loss.
    if (lastWasMeasured_) return finish(false, problem_->objective(run_.iterate()));
    norms.add(tally.squaredNorm);
  }
  lastWasMeasured_ = measured;
  sample.calls = tally.calls;
  sample.updates = tally.updates;
  sample.seconds = seconds_;
  sample.snapshot = tally.snapshots > before.snapshots;
  sample.fullUpdate = tally.full;
  sample.leastEstimate = norms.least;
  sample.mostEstimate = norms.most;
  sample.meanEstimate =
      norms.sum / static_cast<double>(std::max<Index>(tally.updates - before.updates, 1));
  for (const MeasureInfo* info : measures_) {
    if (info->ofUpdate != nullptr) sample[info->measure] = info->ofUpdate({tally, sample.snapshot});
  }
  drift_.seeEstimate(tally.squaredNorm, sample.snapshot);
  measureIterate(sample, measured);

  const double objective = sample[Measure::Objective];
  if (divergence_.exploded(norms.last) || (measured && !std::isfinite(objective))) {
    finish(true, problem_->objective(run_.iterate()));
    return;
  }
  samples.push_back(std::move(sample));
  if (ended || tally.calls >= budget_) finish(false, objective);
}

void Recorder::measureNextEstimate(Sample& sample, const Monitor& monitor) {
  const bool replays = replayRuler_ && run_.tally().calls >= nextReplay_;
  if (replays) nextReplay_ = replayRuler_->after(run_.tally().calls);
  std::optional<NextUpdateInput> input;
  for (const MeasureInfo* info : measures_) {
    if (info->ofNextUpdate == nullptr) continue;
    if (!input) input.emplace(run_, replays ? &monitor : nullptr);
    sample[info->measure] = info->ofNextUpdate(*input);
  }
  if (replays && input && !input->next().knowsSpread()) outcome_.lacksMoments = true;
}

void Recorder::measureIterate(Sample& sample, bool fully) {
  const bool due = sample.calls >= nextKept_ || sample.calls >= budget_;
  const bool kept =
      problem_->d() <= 3 || mayHaveClassRegions(*problem_) || (request_.keepIterates && due);
  if (!fully && !kept) return;
  const Vector w = run_.iterate();
  if (kept) {
    sample.w = toStd(w);
    if (request_.keepIterates && problem_->d() > 3)
      sample.sharedW = std::make_shared<const std::vector<double>>(sample.w);
    nextKept_ = keepRuler_.after(sample.calls);
  }
  if (!fully) return;
  const IterateInput input{
      *problem_, w, sample.updates == 0 ? startObjective_ : problem_->objective(w), optimum_.get()};
  for (const MeasureInfo* info : measures_) {
    if (info->ofIterate != nullptr) sample[info->measure] = info->ofIterate(input);
  }
  drift_.seeObjective(sample[Measure::Objective], w, sample.calls);
}

void Recorder::finish(bool exploded, double objective) {
  const Tally& tally = run_.tally();
  outcome_ = {.status = RunStatus::Finished,
              .calls = tally.calls,
              .updates = tally.updates,
              .objective = objective,
              .estimate = tally.squaredNorm,
              .seconds = seconds_,
              .w = toStd(run_.iterate()),
              .lacksMoments = outcome_.lacksMoments};
  if (!exploded) outcome_.drift = drift_.finding(*problem_);
  outcome_.testError = problem_->testError(run_.iterate());
  const auto cause = [&] {
    const auto* script = dynamic_cast<const ScriptEstimator*>(&run_.estimator());
    if (const auto bad = request_.method.script ? script->badValue() : std::nullopt)
      return fmt::format("line {} {}", bad->first, bad->second);
    return likelyCause(*problem_, request_.method, tally.step, outcome_.drift.has_value());
  };
  const double rise = objective - startObjective_;
  if (exploded || divergence_.endedDiverged(objective, *problem_, request_.method)) {
    outcome_.status = RunStatus::Diverged;
    const double pass = static_cast<double>(tally.calls) / static_cast<double>(problem_->n());
    const bool leftDomain = problem_->hasEstimatedConstants() && std::isnan(objective);
    outcome_.trouble = fmt::format("diverged {} pass {:.1f}: {}", exploded ? "at" : "by", pass,
                                   leftDomain ? "it reached a point where a formula has no value; "
                                                "check the start, or shorten the step"
                                              : cause());
  } else if (rise > std::abs(startObjective_) && !problem_->regulariser().nonNegativeBall) {
    outcome_.trouble = "ended well above its start: " + cause();
  } else if (tally.updates == 0) {
    outcome_.trouble = "made no update: it ended before it reached step(w, v, eta) or update(w, v)";
  }
}

}  // namespace sarah
