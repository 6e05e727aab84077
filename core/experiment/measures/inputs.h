#pragma once

#include "core/analysis/next_estimate.h"
#include "core/analysis/optimum.h"
#include "core/experiment/sample.h"

/// What the recorder hands to a measure, at each of the three moments at which it can be taken.
namespace sarah {

struct UpdateInput {
  const Tally& tally;
  /// A full gradient was taken since the last sample.
  bool snapshot;
};

struct IterateInput {
  const Problem& problem;
  const Vector& w;
  double objective;
  /// May be null unless the measure says that it needs the optimum.
  const Optimum* optimum;
};

class NextUpdateInput {
 public:
  /// A script is replayed for its moments only if there is a `replayer`, which may cancel that.
  explicit NextUpdateInput(Run& run, const Monitor* replayer = nullptr) : next_(run) {
    if (replayer != nullptr) next_.replay(*replayer);
  }

  const NextEstimate& next() const { return next_; }
  /// They cost a pass over the samples, so the measures share them.
  const EstimateMoments& moments() {
    if (!moments_) moments_ = next_.moments();
    return *moments_;
  }

 private:
  NextEstimate next_;
  std::optional<EstimateMoments> moments_;
};

}  // namespace sarah
