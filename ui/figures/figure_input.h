#pragma once

#include <span>

#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// One visible method at the timeline's position.
struct ShownRun {
  std::size_t index = 0;
  QString name;
  Stroke stroke;
  const Trace* trace = nullptr;
  /// The samples up to the timeline's position.
  std::span<const Sample> played;
  /// Null unless many seeds are run.
  const SeedSummary* seeds = nullptr;
  /// A pinned run may have another problem than the experiment, and so its own n and baseline.
  Index n = 0;
  Baseline baseline;
  bool isPinned = false;
  /// Empty if it is not one of the experiment's methods.
  Owner owner;

  bool hasPlayed(const Sample& sample) const {
    return !played.empty() && sample.calls <= played.back().calls;
  }
  bool diverged() const { return trace->outcome.status == RunStatus::Diverged; }
};

/// What the plots of the runs are made from.
struct FigureInput {
  /// `position` is the share of the budget that has been played.
  FigureInput(const Results& source, double position, const Theme& look);

  const Results& results;
  const Theme& theme;
  Baseline baseline;
  std::vector<ShownRun> runs;
  std::vector<ShownRun> pinned;
  /// The timeline's position in oracle calls; infinite at the end.
  double playedCalls;
};

std::span<const Sample> samplesUpTo(double calls, const Trace& trace);

/// An entry for each method, hidden ones included, and for each pinned run.
std::vector<LegendEntry> methodLegend(const FigureInput& input);

/// What went wrong in the runs, and why SARAH drifted, to stand under the plots.
std::vector<Note> troubleNotes(const FigureInput& input);

/// What to show in place of a result that is not there yet.
QString waitingText(const Results& results);

/// The oracle calls at a share of the budget. The last update may overshoot the budget, so the end
/// of the timeline is infinite.
double callsAt(const Results& results, double position);

}  // namespace sarah::ui
