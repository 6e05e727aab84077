#include "core/analysis/search/candidate_run.h"

#include <cmath>
#include <limits>

#include "core/methods/run.h"

namespace sarah {
Heat::Heat(const Problem& on, const Trial& trial, const Monitor& watcher)
    : problem(&on),
      monitor(&watcher),
      start(toStd(resolveStart(on, trial.start, trial.seed))),
      seed(trial.seed),
      // A start of the wrong size is for the run to refuse.
      startObjective(std::ssize(start) == on.d() ? on.objective(toVector(start)) : kNaN) {}

CandidateRun::CandidateRun(const Heat& heat, MethodSpec method)
    : heat_(&heat),
      method_(std::move(method)),
      divergence_(heat.startObjective),
      score_(std::min(heat.startObjective, std::numeric_limits<double>::max()), 0) {}

CandidateRun::CandidateRun(CandidateRun&&) noexcept = default;
CandidateRun& CandidateRun::operator=(CandidateRun&&) noexcept = default;
CandidateRun::~CandidateRun() = default;

Run& CandidateRun::run() {
  if (!run_)
    run_ = std::make_unique<Run>(*heat_->problem, method_, toVector(heat_->start), heat_->seed);
  return *run_;
}

Index CandidateRun::rows() const {
  return heat_->problem->n();
}

Index CandidateRun::calls() const {
  return run_ ? run_->tally().calls : 0;
}

bool CandidateRun::begin() {
  run().advanceToUpdate(1, *heat_->monitor);
  if (run_->tally().updates == 0) return false;
  if (divergence_.exploded(run_->tally().squaredNorm)) dropOut();
  return true;
}

void CandidateRun::advanceTo(Index calls) {
  if (isSettled()) return;
  if (run().tally().updates > 0 || begin()) run_->advanceTo(calls, *heat_->monitor);
  if (run_->tally().updates > 0 && divergence_.exploded(run_->tally().squaredNorm)) dropOut();
}

void CandidateRun::checkSolved() {
  if (isSettled() || !std::isfinite(heat_->enough)) return;
  isSolved_ = heat_->problem->objective(run().iterate()) <= heat_->enough;
  if (isSolved_) score_ = {heat_->enough, calls()};
}

double CandidateRun::scoreAt(Index calls) {
  advanceTo(calls);
  if (isSettled()) return score_.first;
  const double objective = heat_->problem->objective(run_->iterate());
  isSolved_ = objective <= heat_->enough;
  score_ = {std::max(objective, heat_->enough), calls};
  if (divergence_.endedDiverged(objective, *heat_->problem, method_)) dropOut();
  return score_.first;
}

void CandidateRun::rest() {
  constexpr Index kMostNumbersKept = 1'000'000;
  constexpr Index kVectorsOfARun = 5;
  if (!run_) return;
  const Problem& problem = *heat_->problem;
  const Index table = run_->settings().has("table") ? problem.packedSize() * problem.n() : 0;
  if (isSettled() || kVectorsOfARun * problem.d() + table > kMostNumbersKept) retire();
}

void CandidateRun::retire() {
  run_.reset();
}

void CandidateRun::dropOut() {
  score_ = {kInfinity, 0};
}

}  // namespace sarah
