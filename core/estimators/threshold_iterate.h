#pragma once

#include "core/estimators/estimator.h"
#include "core/estimators/linear_terms.h"

namespace sarah {

/// The lazy iterate of a sparse linear model with an ℓ1 term and no ℓ2 term. While no row touches
/// a coordinate, its steps w ← soft(w − ηe) add up to a closed form, applied when one next does.
class ThresholdIterate {
 public:
  ThresholdIterate(Index d, double l1) : coordinates_(d), l1_(l1) {}
  explicit ThresholdIterate(const Problem& problem);

  void load(const Vector& w, const Vector& memory, const ExactTerms& exact);
  Vector current() const;
  Vector previous() const;
  Vector commonEstimate() const;
  Margins margins(const Row& row);
  /// Takes one update and returns its ‖v‖².
  double step(std::span<const RowTerm> terms, double step);

 private:
  struct Coordinate {
    double now = 0;
    double before = 0;
    double memory = 0;
    /// This update's sampled terms, while it is being taken.
    TermWeights pending;
    /// The update count at which `now` holds.
    Index time = 0;
  };

  Coordinate caughtUp(Coordinate coordinate) const;
  Vector gather(double Coordinate::*field) const;
  void recomputeNorm();

  LargeVector<Coordinate> coordinates_;
  RunningNorm memoryNorm_;
  double l1_;
  double step_ = 0;
  Index time_ = 0;
};

}  // namespace sarah
