#pragma once

#include <span>

#include "core/engine/results.h"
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
  /// The timeline's position in oracle calls; infinite at the end.
  double playedCalls;
};

/// What to show in place of a result that is not there yet.
QString waitingText(const Results& results);

/// The oracle calls at a share of the budget. The last update may overshoot the budget, so the end
/// of the timeline is infinite.
double callsAt(const Results& results, double position);

}  // namespace sarah::ui
