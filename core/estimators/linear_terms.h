#pragma once

#include "core/problems/linear_model.h"

namespace sarah {

/// What a lazy iterate knows of a row x before a step.
struct Margins {
  /// x·w.
  double now = 0;
  /// x·w_prev; only for the recursive estimator.
  double before = 0;
  /// x·(the stored direction); only the iterate itself reads it.
  double direction = 0;
};

/// A sample's term in a linear model, as multiples of its row x.
struct TermWeights {
  /// This update's estimate gains used·x.
  double used = 0;
  /// The estimator's memory gains kept·x.
  double kept = 0;
};

struct RowTerm {
  const LinearModel::Example* example = nullptr;
  Margins margins;
  TermWeights weights;
};

/// A squared norm kept up by O(1) corrections. Those lose digits once it falls far below its own
/// past values, so it also tracks when it has to be recomputed.
class RunningNorm {
 public:
  double value() const { return value_; }
  bool stale() const { return traffic_ > 1e7 * value_; }

  void reset(double exact) {
    value_ = exact;
    traffic_ = 0;
  }
  void scale(double factor) {
    value_ *= factor;
    traffic_ *= factor;
  }
  void add(double change) {
    traffic_ += std::abs(value_) + std::abs(change);
    value_ += change;
  }

 private:
  double value_ = 0;
  /// The rounding error so far is at most about this times 2⁻⁵².
  double traffic_ = 0;
};

/// Starts fetching the rows of upcoming samples: first where they are, later their values.
template <class Model>
void prefetchRows(const Model& model, const Index* upcoming) {
  constexpr Index kNear = 16;
  constexpr Index kFar = 40;
  constexpr Index kMostValues = 128;
  const LinearModel::Example& distant = model.example(upcoming[kFar]);
  simd::prefetch(&distant);
  simd::prefetch(&distant.squaredNorm);
  const Row& row = model.example(upcoming[kNear]).row;
  const Index size = std::min(row.size, kMostValues);
  for (Index k = 0; k < size; k += 8) simd::prefetch(row.values + k);
  simd::prefetch(row.values + size);
  if (row.indices == nullptr) return;
  for (Index k = 0; k < size; k += 16) simd::prefetch(row.indices + k);
  simd::prefetch(row.indices + size);
}

}  // namespace sarah
