#pragma once

#include <string>

#include "core/methods/method_spec.h"

namespace sarah {

class Problem;

/// Decides when a run has blown up.
class DivergenceTest {
 public:
  explicit DivergenceTest(double startObjective);

  /// `squaredNorm` is the latest ‖v‖².
  bool exploded(double squaredNorm);
  /// Whether this value is so far above the start that it looks like divergence.
  bool endedFarAbove(double objective) const;
  /// Whether a run that ends at this value has diverged, even though ‖v‖ is bounded. Where a
  /// theorem promises convergence, a finite value is only an excursion: SARAH's drift can take F to
  /// hundreds of times its start, and the next loops bring it back.
  bool endedDiverged(double objective, const Problem& problem, const MethodSpec& method) const;

 private:
  double startObjective_;
  double firstNorm_ = kNaN;
};

/// The likely reason why a run went wrong. A limit on the step that it names is a theorem's.
/// `drifted` says that the run itself has shown the signs of drift.
std::string likelyCause(const Problem& problem, const MethodSpec& spec, double lastStep,
                        bool drifted = false);

}  // namespace sarah
