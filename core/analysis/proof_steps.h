#pragma once

#include <optional>
#include <vector>

#include "core/analysis/trial.h"
#include "core/support/geometry.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

/// One update, as the proof of SARAH's rate sees it.
///
/// A vector is given by its part along some estimate and its part across that, in units of the
/// estimate's length. So it lies on a plane however many variables there are.
struct ProofStep {
  /// Counted from 1, and the oracle calls spent by its end.
  Index update = 0;
  Index calls = 0;
  /// Empty for a full gradient.
  std::optional<Index> drawn;
  /// Against the previous estimate: this one, and what other samples would have made it.
  Point estimate;
  std::vector<Point> possible;
  /// Against this estimate: the true gradient.
  Point gradient;
  /// The change of F after a move of −sv, in units of ‖v‖²/L, against sL. Empty unless asked for.
  std::vector<Point> cut;
  /// The same for the move that is made.
  Point move;

  /// What smoothness allows that change to be at most, at x = sL.
  double ceiling(double x) const { return x * (x / 2 - gradient.x); }
};

struct ProofRequest {
  Trial trial;
  bool wantsCuts = false;
  bool operator==(const ProofRequest&) const = default;
};

/// The first updates of a recursive method: as many as are affordable, and until rounding would
/// show. Throws InputError if the problem has no known L, or is not smooth.
std::vector<ProofStep> followProof(const Problem& problem, const ProofRequest& request,
                                   Monitor& monitor);

}  // namespace sarah
