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
  /// Whether a run that ends at this value has diverged, even though ‖v‖ may be bounded.
  bool endedFarAbove(double objective) const;

 private:
  double startObjective_;
  double firstNorm_ = kNaN;
};

/// The likely reason why a run went wrong, such as "η = 2.5/L is above 1/(4L)".
std::string likelyCause(const Problem& problem, const MethodSpec& spec, double lastStep);

}  // namespace sarah
