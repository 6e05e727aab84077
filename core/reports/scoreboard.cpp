#include "core/reports/scoreboard.h"

#include <fmt/format.h>

#include <cmath>

#include "core/session/pinned_runs.h"

namespace sarah {
namespace {

/// NaN where it was not measured. A start outside a constraint is no value that anyone has reached.
double residualOf(const Sample& sample, const Baseline& baseline) {
  const double residual = Results::value(sample, Measure::Residual, baseline);
  return sample.updates == 0 && residual < -baseline.precisionFloor ? kNaN : residual;
}

/// Fills in the residual and the rate.
void followTo(double calls, const Trace& trace, const Baseline& baseline, Index n,
              Standing& standing) {
  double first = kNaN;
  bool floored = false;
  for (const Sample& sample : trace.samples) {
    if (static_cast<double>(sample.calls) > calls) return;
    const double residual = residualOf(sample, baseline);
    if (!std::isfinite(residual)) continue;
    standing.residual = residual;
    if (sample.calls == 0) first = residual;
    if (sample.calls == 0 || floored || !baseline.certified || !(first > baseline.precisionFloor))
      continue;
    floored = residual <= baseline.precisionFloor;
    standing.digitsPerPass = std::log10(first / std::max(residual, baseline.precisionFloor)) /
                             sample.position(XAxis::Passes, n);
  }
}

Standing standingOf(const Results& results, std::size_t method, const Baseline& baseline,
                    const Experiment& shownIn, double passes) {
  const Trace& trace = results.shownTrace(method, shownIn.studies.seeds.median);
  const Index n = results.constants.n;
  Standing standing{
      .colour = results.experiment.methods[method].colour,
      .status = &trace == &results.traces[method] ? trace.outcome.status : RunStatus::Finished};
  const double calls = passes * static_cast<double>(n) * (1 + 1e-12);
  followTo(calls, trace, baseline, n, standing);
  // A run that has blown up has no residual any more.
  if (standing.status == RunStatus::Diverged && calls >= static_cast<double>(trace.outcome.calls))
    standing.residual = standing.digitsPerPass = kNaN;
  if (shownIn.view.target)
    standing.toTarget = effortToReach(trace, *shownIn.view.target, baseline, n);
  return standing;
}

std::vector<std::string> cautionsFor(const Results& results, const Scoreboard& board) {
  std::vector<std::string> cautions;
  if (!board.baseline.certified)
    cautions.emplace_back("F* is not certified, so residuals count from the best value found.");
  if (board.target && *board.target < board.baseline.precisionFloor)
    cautions.emplace_back(
        "The target is below the precision floor, so only rounding can reach it.");
  if (const SeedStudy& seeds = results.experiment.studies.seeds; seeds.count > 1) {
    cautions.push_back(fmt::format("These are read off the {} of {} seeds.",
                                   seeds.median ? "median" : "mean", seeds.count));
  }
  return cautions;
}

}  // namespace

std::optional<Effort> effortToReach(const Trace& trace, double target, const Baseline& baseline,
                                    Index n) {
  const auto reached = std::ranges::find_if(
      trace.samples, [&](const Sample& sample) { return residualOf(sample, baseline) <= target; });
  if (reached == trace.samples.end()) return std::nullopt;
  return Effort{reached->position(XAxis::Passes, n), reached->updates, reached->seconds};
}

Scoreboard scoreboardAt(const Results& results, double calls) {
  const Experiment& experiment = results.experiment;
  const double passes = calls / static_cast<double>(std::max<Index>(results.constants.n, 1));
  Scoreboard board{results.baseline(), experiment.view.target, std::min(passes, experiment.passes)};
  const std::vector<std::string> names = legendNames(experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    if (experiment.methods[k].hidden) continue;
    Standing& standing =
        board.standings.emplace_back(standingOf(results, k, board.baseline, experiment, passes));
    standing.method = k;
    standing.name = names[k];
  }
  for (const PinnedRun& run : pinnedRuns(results)) {
    board.standings.push_back(
        standingOf(*run.results, run.method, run.baseline, experiment, passes));
    board.standings.back().name = run.name;
  }
  if (results.problem) board.cautions = cautionsFor(results, board);
  return board;
}

double suggestedTarget(const Results& results) {
  const Baseline baseline = results.baseline();
  Span residuals;
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Trace& trace = results.shownTrace(k, results.experiment.studies.seeds.median);
    if (results.experiment.methods[k].hidden || trace.samples.empty()) continue;
    residuals.high = std::max(residuals.high, residualOf(trace.samples[0], baseline));
    for (const Sample& sample : trace.samples) {
      if (const double residual = residualOf(sample, baseline); residual > baseline.precisionFloor)
        residuals.low = std::min(residuals.low, residual);
    }
  }
  if (!(residuals.low < residuals.high)) return 1e-3;
  const Span digits{std::log10(residuals.low), std::log10(residuals.high)};
  return std::stod(fmt::format("1e{}", std::ceil(digits.at(0.3))));
}

}  // namespace sarah
