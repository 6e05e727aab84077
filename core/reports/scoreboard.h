#pragma once

#include "core/session/results.h"

namespace sarah {

/// What a run had spent by some point.
struct Effort {
  double passes = 0;
  Index updates = 0;
  double seconds = 0;
};

/// At the first measurement of a residual at or below `target`; empty if there is none.
std::optional<Effort> effortToReach(const Trace& trace, double target, const Baseline& baseline,
                                    Index n);

/// One line of the scoreboard. A number that is not known is NaN.
struct Standing {
  /// The method's place in the experiment; empty for a pinned run.
  std::optional<std::size_t> method;
  std::string name;
  int colour = 0;
  RunStatus status = RunStatus::Running;
  /// The last one measured by the timeline's position.
  double residual = kNaN;
  std::optional<Effort> toTarget;
  /// The decimal digits that the residual has lost per pass, from the start to the timeline's
  /// position or the precision floor. Unknown unless F* is certified.
  double digitsPerPass = kNaN;
};

struct Scoreboard {
  Baseline baseline;
  std::optional<double> target;
  /// The timeline's position.
  double passes = 0;
  /// The visible methods, then the pinned runs.
  std::vector<Standing> standings;
  /// What a reader must know to trust the numbers, a sentence each.
  std::vector<std::string> cautions;
};

/// `calls` is the timeline's position in oracle calls.
Scoreboard scoreboardAt(const Results& results, double calls = kInfinity);

/// A power of ten that at least one visible run reaches, to start from.
double suggestedTarget(const Results& results);

}  // namespace sarah
