#include "ui/figures/figure_input.h"

#include "ui/qt_text.h"

namespace sarah::ui {

QString waitingText(const Results& results) {
  if (results.stopped) return "Stopped. Press Play to start again";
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
    const QColor colour =
        blend(theme.methodColour(entry.colour), theme.background, standIn != nullptr ? 0.62 : 0);
    const std::vector<Sample>& samples = trace.samples;
    const auto end = std::ranges::upper_bound(samples, playedCalls, {}, [](const Sample& sample) {
      return static_cast<double>(sample.calls);
    });
    runs.push_back(
        {k, qt(names[k]), {colour, 2, methodDashes(entry.colour)}, &trace, {samples.begin(), end}});
    if (k < results.seeds.size() && results.seeds[k]) runs.back().seeds = &*results.seeds[k];
  }
}

}  // namespace sarah::ui
