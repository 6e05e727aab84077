#pragma once

#include "core/analysis/inspection.h"
#include "core/methods/run.h"

namespace sarah {

/// The spread of the estimates that could come next, around the true gradient.
struct EstimateMoments {
  /// ‖E v − ∇f‖².
  double biasSquared = 0;
  /// E‖v − E v‖².
  double variance = 0;
  Vector mean;
  /// Whether all n samples were enumerated, rather than a subset.
  bool exact = true;
};

/// The first component that the run's next update will draw, unless that takes a full gradient. The
/// run must not have ended.
std::optional<Index> nextDraw(Run& run);

/// A run's next update, seen before it is taken. It is valid until the run moves.
class NextEstimate {
 public:
  /// The run must not have ended.
  explicit NextEstimate(Run& run);

  /// Finds the other estimates that a script could make, by running it again with each sample.
  void replay(const Monitor& monitor);
  /// Whether candidate() and moments() are known. For a script that takes a replay().
  bool knowsSpread() const {
    return !preview_.script || preview_.script->isCertain || preview_.addTerm;
  }

  /// Whether v is the true gradient by construction, which is never said of a script.
  bool isFull() const { return full_; }
  const Vector& point() const { return preview_.point; }
  const Preview& preview() const { return preview_; }
  /// What v estimates: ∇f at point(), with the pull of a regularised method.
  const Vector& trueGradient() const { return trueGradient_; }
  /// The samples that the update will draw.
  const std::vector<Index>& samples() const { return samples_; }

  /// The v that the update will use.
  Vector actual() const;
  /// The v that a batch of only sample i would give.
  Vector candidate(Index i) const;
  /// The chance that a draw gives sample i.
  double chance(Index i) const;
  /// Every sample, or `most` evenly spaced ones if there are more.
  std::vector<Index> enumeration(Index most) const;
  /// NaN unless knowsSpread().
  EstimateMoments moments() const;

 private:
  Run* run_;
  bool full_;
  Preview preview_;
  Vector trueGradient_;
  std::vector<Index> samples_;
};

}  // namespace sarah
