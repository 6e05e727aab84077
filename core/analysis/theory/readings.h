#pragma once

#include "core/analysis/theory/seed_runs.h"

/// The ways of watching a run that several theorems share.
namespace sarah {

/// The point from which an outer loop, or a stage of a regularised method, starts.
struct StageReading {
  /// ‖∇F‖² and F there.
  double gradient = 0;
  double objective = 0;
  /// Of the stage that has just ended: its pull, and its surrogate's squared gradient here.
  double pull = 0;
  double surrogate = 0;
};

struct Stages {
  /// 0 for the start, then 1, 2 and so on, as far as the budget goes.
  std::vector<Index> numbers;
  Histories<StageReading> histories;

  /// The numbers without the 0, for a theorem that says nothing of the start.
  std::vector<Index> afterStart() const { return {numbers.begin() + 1, numbers.end()}; }
};
/// Says in the check's note if the budget holds more stages than are followed.
Stages followStages(SeedRuns& runs, TheoremCheck& check);
/// Both sides of a theorem by which each loop multiplies the mean of ‖∇F‖² by at most `rate`.
void compareWithLoopRate(SeedRuns& runs, TheoremCheck& check, double rate);

/// Drops the first point.
Series afterStart(Series series);

/// Update t of SARAH's first loop, which takes w from wₜ to wₜ₊₁ along vₜ.
struct DriftReading {
  /// ‖vₜ‖² and ‖∇F(wₜ) − vₜ‖².
  double estimate = 0;
  double error = 0;
  /// Sums over j = 0 … t of ‖vⱼ‖², of ‖∇F(wⱼ) − vⱼ‖² and of ‖∇F(wⱼ)‖².
  double estimateSum = 0;
  double errorSum = 0;
  double gradientSum = 0;
  /// Sums over j = 1 … t of ‖vⱼ − vⱼ₋₁‖² and of ‖∇F(wⱼ) − ∇F(wⱼ₋₁)‖².
  double estimateChanges = 0;
  double gradientChanges = 0;
};

struct FirstLoopDrift {
  /// The values of t.
  std::vector<Index> updates;
  Histories<DriftReading> histories;
  /// ‖v₀‖², which is the same for all seeds.
  double firstEstimate = 0;
};
/// Its released name, which drift_evidence.h gives to another type.
inline namespace readings {
using Drift = FirstLoopDrift;
}  // namespace readings

/// Follows the first loop from t = `first`. It takes a full gradient at every update, so on large
/// data it stops early, and says so in the check's note.
FirstLoopDrift followDrift(SeedRuns& runs, Index first, TheoremCheck& check);

/// At how many of `wanted` updates a full gradient can be taken. If not at all, the note says so.
Index affordableFullGradients(const SeedRuns& runs, Index wanted, TheoremCheck& check);

/// The last t of the first loop that the budget reaches.
Index lastUpdateOfFirstLoop(const SeedRuns& runs);

/// Each of these fills in the left side of the check, and its floor.
/// ‖vₜ‖² in the first loop.
void measureEstimates(SeedRuns& runs, TheoremCheck& check);
/// ‖wₜ − w*‖².
void measureDistances(SeedRuns& runs, TheoremCheck& check);
/// F − F* at the mean of w₁ … w_T.
void measureAveragedIterate(SeedRuns& runs, TheoremCheck& check);

}  // namespace sarah
