#pragma once

#include <cstdint>
#include <span>

#include "core/support/index.h"
#include "core/support/large_vector.h"
#include "core/support/simd.h"

namespace sarah {

/// One row's stored values. A dense row has no indices: value k is column k.
struct Row {
  const double* values = nullptr;
  const std::int32_t* indices = nullptr;
  Index size = 0;

  Index column(Index k) const { return indices != nullptr ? indices[k] : k; }

  double dot(const double* w) const {
    if (indices == nullptr) return simd::dot(values, w, size);
    // Two sums, so that each addition need not wait for the one before.
    double even = 0;
    double odd = 0;
    Index k = 0;
    for (; k + 1 < size; k += 2) {
      even += values[k] * w[indices[k]];
      odd += values[k + 1] * w[indices[k + 1]];
    }
    if (k < size) even += values[k] * w[indices[k]];
    return even + odd;
  }

  /// out += weight·row.
  void addTo(double weight, double* out) const {
    if (indices == nullptr) {
      simd::addScaled(values, weight, out, size);
      return;
    }
    for (Index k = 0; k < size; ++k) out[indices[k]] += weight * values[k];
  }

  double squaredNorm() const { return simd::dot(values, values, size); }
};

/// The n × d features by rows: compressed sparse rows, or one dense block. It is usually built
/// sparse.
class FeatureMatrix {
 public:
  void reserve(Index rows, Index values);
  /// Adds to the open row; columns must rise. Zeros are not stored, but widen the matrix.
  void append(Index column, double value) {
    if (column >= columns_) columns_ = column + 1;
    if (value == 0) return;
    indices_.push_back(static_cast<std::int32_t>(column));
    values_.push_back(value);
  }
  /// Adds a row's entries to the open row, with column j moved to places[j], or left out if that is
  /// negative. The places must rise. It does not widen the matrix.
  void appendMoved(const Row& row, const Index* places);
  /// Makes an empty matrix dense, with room for `rows`. Rows are then added by appendMoved() alone.
  void startDense(Index rows, Index columns);
  void endRow() { starts_.push_back(std::ssize(values_)); }

  /// For a sparse matrix: moves every column by `offset`.
  void shiftColumns(int offset);
  /// For a sparse matrix: adds empty columns up to this width.
  void widen(Index columns);
  /// Switches to dense rows where these take no more memory. No row may be added afterwards.
  void pack();

  Index rows() const { return std::ssize(starts_) - 1; }
  Index columns() const { return columns_; }
  Index storedValues() const { return std::ssize(values_); }
  Index nonzeros() const;
  double valueSum() const { return simd::sum(values_.data(), storedValues()); }
  bool dense() const { return dense_; }

  Row row(Index i) const {
    const Index start = starts_[i];
    return {values_.data() + start, dense_ ? nullptr : indices_.data() + start,
            starts_[i + 1] - start};
  }
  std::span<double> mutableValues(Index i) {
    return {values_.data() + starts_[i], values_.data() + starts_[i + 1]};
  }

  /// Replaces each stored value with change(column, value).
  template <class Change>
  void transform(Change change) {
    for (Index i = 0; i < rows(); ++i) {
      const Row stored = row(i);
      const std::span<double> values = mutableValues(i);
      for (Index k = 0; k < stored.size; ++k) values[k] = change(stored.column(k), values[k]);
    }
  }

  /// A sparse copy of the given rows.
  FeatureMatrix selectRows(std::span<const Index> rows) const;

  bool operator==(const FeatureMatrix&) const = default;

 private:
  LargeVector<Index> starts_{0};
  LargeVector<std::int32_t> indices_;
  LargeVector<double> values_;
  Index columns_ = 0;
  bool dense_ = false;
};

}  // namespace sarah
