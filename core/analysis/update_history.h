#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/analysis/trial.h"
#include "core/support/geometry.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

/// One update of a run, with the error e = v − ∇f of its estimate.
struct NotedUpdate {
  /// Counted from 1, and the oracle calls spent by its end.
  Index update = 0;
  Index calls = 0;
  bool full = false;
  std::optional<Index> drawn;
  double estimateSquared = 0;
  /// NaN where it was not measured. Then none of what follows is known.
  double errorSquared = kNaN;
  /// For a problem on the plane.
  Point from;
  Point to;
  Point error;
  /// Along the history's cut: where the update began, F there, and the slope that e adds.
  double along = 0;
  double objective = 0;
  double slope = 0;
};

struct UpdateHistory {
  /// Every full gradient, the last update of every loop, and as many others as are affordable.
  std::vector<NotedUpdate> updates;
  bool skipsUpdates = false;
  /// The run goes on after the last of them.
  bool isCutShort = false;
  /// F along the line from the optimum through the end of the first loop, against the distance from
  /// the optimum. Empty unless it was asked for.
  std::vector<Point> cut;

  std::span<const NotedUpdate> upTo(double calls) const;
};

struct HistoryRequest {
  Trial trial;
  /// It would rather stop early than skip an update.
  bool needsEveryUpdate = false;
  /// Asks for the cut.
  std::vector<double> optimum;

  bool operator==(const HistoryRequest&) const = default;
};

/// Runs the trial again. Throws InputError if the method does not fit, or its script fails.
UpdateHistory noteUpdates(const Problem& problem, const HistoryRequest& request, Monitor& monitor);

/// An entry of SAG's or SAGA's table.
struct StoredGradient {
  Index sample = 0;
  Point takenAt;
  Point gradient;
  /// The number of updates since the one that stored it.
  Index age = 0;
};

/// The table after `updates`, which must be all of a run's first ones, on the plane. It lacks the
/// entries that are still empty.
std::vector<StoredGradient> tableAfter(const Problem& problem,
                                       std::span<const NotedUpdate> updates);

}  // namespace sarah
