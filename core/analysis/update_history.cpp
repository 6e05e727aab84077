#include "core/analysis/update_history.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/analysis/next_estimate.h"
#include "core/analysis/on_plane.h"

namespace sarah {
namespace {

constexpr Index kMostNotedUpdates = 3000;
/// Each is taken by itself, so that the end of a loop is not missed.
constexpr Index kMostReplayedUpdates = 400'000;
constexpr Index kLoopsInDetail = 8;
constexpr Index kHistoryAllowance = 30'000'000;

bool hasExploded(const Run& run) {
  return run.tally().squaredNorm > 1e100 ||
         (run.tally().updates > 0 && std::isnan(run.tally().squaredNorm));
}

Vector endOfFirstLoop(const Problem& problem, const Trial& trial, Monitor& monitor) {
  Run run(problem, trial.method, resolveStart(problem, trial.start, trial.seed), trial.seed,
          pathForPreviews(trial.method));
  const Index budget = callBudget(trial.passes, problem.n());
  Vector end = run.iterate();
  while (run.tally().calls < budget && run.tally().updates < kMostReplayedUpdates) {
    run.advanceToUpdate(run.tally().updates + 1, monitor);
    if (hasExploded(run)) break;
    end = run.iterate();
    if (run.ended() || run.next().full) break;
  }
  return end;
}

/// The line from the optimum through the end of the first loop.
struct CutLine {
  Vector origin;
  Vector direction;
  double length = 1;
};

CutLine cutLineOf(const Problem& problem, const HistoryRequest& request, Monitor& monitor) {
  const Vector origin = toVector(request.optimum);
  const Vector way = endOfFirstLoop(problem, request.trial, monitor) - origin;
  if (!(way.norm() > 0)) return {origin, Vector::Unit(problem.d(), 0)};
  return {origin, way.normalized(), way.norm()};
}

std::vector<Point> valuesAlong(const Problem& problem, const CutLine& line, Monitor& monitor) {
  constexpr int kStretches = 80;
  constexpr Span kReach{-0.5, 1.5};
  std::vector<Point> values;
  for (int k = 0; k <= kStretches; ++k) {
    monitor.check();
    const double along = line.length * kReach.at(static_cast<double>(k) / kStretches);
    values.push_back({along, problem.objective(line.origin + along * line.direction)});
  }
  return values;
}

void measureError(NotedUpdate& noted, Run& run, const std::optional<CutLine>& line) {
  const NextEstimate next(run);
  const Vector error = next.actual() - next.trueGradient();
  noted.errorSquared = error.squaredNorm();
  noted.error = onPlane(error);
  noted.from = onPlane(next.point());
  if (!line) return;
  noted.along = (next.point() - line->origin).dot(line->direction);
  noted.objective = run.problem().objective(next.point());
  noted.slope = error.dot(line->direction);
}

}  // namespace

std::span<const NotedUpdate> UpdateHistory::upTo(double calls) const {
  const auto callsOf = [](const NotedUpdate& noted) { return static_cast<double>(noted.calls); };
  return {updates.begin(), std::ranges::upper_bound(updates, calls, {}, callsOf)};
}

UpdateHistory noteUpdates(const Problem& problem, const HistoryRequest& request, Monitor& monitor) {
  const Trial& trial = request.trial;
  UpdateHistory history;
  std::optional<CutLine> line;
  if (!request.optimum.empty()) {
    line = cutLineOf(problem, request, monitor);
    history.cut = valuesAlong(problem, *line, monitor);
  }
  const Index budget = callBudget(trial.passes, problem.n());
  const Index measurements =
      std::clamp<Index>(kHistoryAllowance / problem.passCost(), 40, kMostNotedUpdates / 2);
  const Index stride =
      request.needsEveryUpdate ? 0 : std::min(budget, 2 * kMostReplayedUpdates) / measurements;

  Run run(problem, trial.method, resolveStart(problem, trial.start, trial.seed), trial.seed,
          pathForPreviews(trial.method));
  Index loopStart = 0;
  for (Index due = 0; run.tally().calls < budget && !run.ended();) {
    const Tally before = run.tally();
    history.isCutShort =
        std::ssize(history.updates) >= kMostNotedUpdates || before.updates >= kMostReplayedUpdates;
    if (history.isCutShort) break;
    NotedUpdate noted{
        .update = before.updates + 1, .full = run.next().full, .drawn = nextDraw(run)};
    if (noted.full) loopStart = before.updates;
    // The error grows fastest as a loop begins, and a loop may be shorter than the stride.
    const bool isEarly = before.snapshots <= kLoopsInDetail &&
                         std::has_single_bit(static_cast<std::size_t>(before.updates - loopStart));
    const bool isMeasured = noted.full || isEarly || !run.nextEndsBelow(std::min(due, budget));
    if (isMeasured) measureError(noted, run, line);
    run.advanceToUpdate(noted.update, monitor);
    if (hasExploded(run)) break;
    noted.calls = run.tally().calls;
    noted.estimateSquared = run.tally().squaredNorm;
    if (isMeasured) due = noted.calls + stride;
    if (isMeasured && problem.d() == 2) noted.to = onPlane(run.iterate());
    if (isMeasured || run.ended() || run.next().full) history.updates.push_back(noted);
    history.skipsUpdates = history.skipsUpdates || !isMeasured;
  }
  return history;
}

std::vector<StoredGradient> tableAfter(const Problem& problem,
                                       std::span<const NotedUpdate> updates) {
  std::vector<StoredGradient> table;
  for (Index i = 0; i < problem.n(); ++i) {
    const auto stored =
        std::find_if(updates.rbegin(), updates.rend(),
                     [i](const NotedUpdate& noted) { return noted.full || noted.drawn == i; });
    if (stored == updates.rend()) continue;
    table.push_back(
        {i, stored->from, componentGradient(problem, i, stored->from), stored - updates.rbegin()});
  }
  return table;
}

}  // namespace sarah
