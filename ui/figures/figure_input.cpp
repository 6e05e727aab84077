#include "ui/figures/figure_input.h"

#include "core/reports/drift_report.h"
#include "core/session/pinned_runs.h"
#include "ui/figures/method_look.h"
#include "ui/qt_text.h"

namespace sarah::ui {

std::span<const Sample> samplesUpTo(double calls, const Trace& trace) {
  return {trace.samples.begin(),
          std::ranges::upper_bound(trace.samples, calls, {}, [](const Sample& sample) {
            return static_cast<double>(sample.calls);
          })};
}

QString waitingText(const Results& results) {
  if (results.stopped) return "Stopped. Press Play to go on";
  return results.problem ? "Computing…" : "Loading…";
}

double callsAt(const Results& results, double position) {
  if (position >= 1) return kInfinity;
  // The nudge keeps a position that was made from a sample's calls on that sample.
  return position * results.experiment.passes * static_cast<double>(results.constants.n) *
         (1 + 1e-12);
}

FigureInput::FigureInput(const Results& source, double position, const Theme& look)
    : results(source),
      theme(look),
      baseline(source.baseline()),
      playedCalls(callsAt(source, position)) {
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const MethodEntry& entry = results.experiment.methods[k];
    if (entry.hidden) continue;
    const Trace* standIn = results.standInFor(k);
    const Trace& trace = standIn != nullptr ? *standIn : results.traces[k];
    Stroke stroke = strokeOf(results.experiment, k, theme);
    if (standIn != nullptr) stroke.colour = blend(stroke.colour, theme.background, 0.62);
    runs.push_back({k, qt(names[k]), stroke, &trace, samplesUpTo(playedCalls, trace), nullptr,
                    results.constants.n, baseline, false, k});
    if (k < results.seeds.size() && results.seeds[k]) runs.back().seeds = &*results.seeds[k];
  }
  for (const PinnedRun& run : pinnedRuns(results)) {
    const Trace& trace =
        run.results->shownTrace(run.method, results.experiment.studies.seeds.median);
    // It follows the colour of the method that it was.
    const MethodEntry& then = run.results->experiment.methods[run.method];
    const auto now =
        std::ranges::find(results.experiment.methods, then.colour, &MethodEntry::colour);
    const QColor colour = colourOf(now != results.experiment.methods.end() ? *now : then, theme);
    const Index n = run.results->constants.n;
    const double calls =
        playedCalls * static_cast<double>(n) / static_cast<double>(results.constants.n);
    // Dashes tell one pin from another.
    const Stroke stroke{withAlpha(colour, 0.42), 1.8, methodDashes(static_cast<int>(run.pin))};
    pinned.push_back({run.method, qt(run.name), stroke, &trace, samplesUpTo(calls, trace), nullptr,
                      n, run.baseline, true});
  }
}

std::vector<LegendEntry> methodLegend(const FigureInput& input) {
  const Experiment& experiment = input.results.experiment;
  const std::vector<std::string> names = legendNames(experiment);
  std::vector<LegendEntry> legend;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto run = std::ranges::find(input.runs, k, &ShownRun::index);
    const bool off = run == input.runs.end();
    legend.push_back({qt(names[k]), off ? strokeOf(experiment, k, input.theme) : run->stroke,
                      std::nullopt, k, off});
  }
  for (const ShownRun& run : input.pinned) legend.push_back({run.name, run.stroke});
  return legend;
}

std::vector<Note> troubleNotes(const FigureInput& input) {
  constexpr std::size_t kMostTroubles = 3;
  std::vector<Note> notes;
  const std::vector<DriftReport> drifts = driftReports(input.results);
  // The drift's own note, below, says all that this run's shorter one does.
  std::string explained;
  if (!drifts.empty()) {
    const Outcome& outcome = input.results.traces[drifts[0].method].outcome;
    if (outcome.status == RunStatus::Finished)
      explained = legendNames(input.results.experiment)[drifts[0].method] + " " + outcome.trouble;
  }
  for (const std::string& trouble : input.results.troubles()) {
    if (trouble != explained) notes.push_back({qt(trouble), true});
  }
  if (notes.size() > kMostTroubles + 1) {
    const std::size_t more = notes.size() - kMostTroubles;
    notes.resize(kMostTroubles);
    notes.push_back({QString("%1 more runs went wrong.").arg(more), true});
  }
  if (!drifts.empty()) notes.push_back({qt(drifts[0].explanation)});
  return notes;
}

}  // namespace sarah::ui
