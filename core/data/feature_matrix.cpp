#include "core/data/feature_matrix.h"

#include <algorithm>
#include <utility>

namespace sarah {

void FeatureMatrix::reserve(Index rows, Index values) {
  starts_.reserve(rows + 1);
  indices_.reserve(values);
  values_.reserve(values);
}

void FeatureMatrix::startDense(Index rows, Index columns) {
  starts_.reserve(rows + 1);
  values_.reserve(rows * columns);
  columns_ = columns;
  dense_ = true;
}

void FeatureMatrix::appendMoved(const Row& row, const Index* places) {
  std::size_t end = values_.size();
  if (dense_) {
    values_.resize(end + columns_);
    for (Index k = 0; k < row.size; ++k) {
      if (const Index place = places[row.column(k)]; place >= 0)
        values_[end + place] = row.values[k];
    }
    return;
  }
  indices_.resize(end + row.size);
  values_.resize(end + row.size);
  for (Index k = 0; k < row.size; ++k) {
    const Index place = places[row.column(k)];
    indices_[end] = static_cast<std::int32_t>(place);
    values_[end] = row.values[k];
    end += place >= 0 && row.values[k] != 0 ? 1 : 0;
  }
  indices_.resize(end);
  values_.resize(end);
}

void FeatureMatrix::shiftColumns(int offset) {
  for (std::int32_t& index : indices_) index += offset;
  columns_ = std::max<Index>(0, columns_ + offset);
}

void FeatureMatrix::widen(Index columns) {
  columns_ = std::max(columns_, columns);
}

void FeatureMatrix::pack() {
  // A sparse entry takes 12 bytes and a dense one 8.
  if (dense_ || 3 * storedValues() < 2 * rows() * columns_) return;
  if (storedValues() < rows() * columns_) {
    values_.reserve(rows() * columns_);
    values_.resize(rows() * columns_);
    // From the back, each value moves to a place that is free already.
    for (Index i = rows() - 1; i >= 0; --i) {
      for (Index k = starts_[i + 1] - 1; k >= starts_[i]; --k) {
        const double value = std::exchange(values_[k], 0);
        values_[i * columns_ + indices_[k]] = value;
      }
    }
  }
  for (Index i = 0; i <= rows(); ++i) starts_[i] = i * columns_;
  indices_ = LargeVector<std::int32_t>();
  dense_ = true;
}

Index FeatureMatrix::nonzeros() const {
  return storedValues() - std::ranges::count(values_, 0.0);
}

FeatureMatrix FeatureMatrix::selectRows(std::span<const Index> rows) const {
  Index values = 0;
  for (const Index i : rows) values += row(i).size;
  FeatureMatrix selected;
  selected.reserve(std::ssize(rows), values);
  for (const Index i : rows) {
    const Row source = row(i);
    for (Index k = 0; k < source.size; ++k) selected.append(source.column(k), source.values[k]);
    selected.endRow();
  }
  selected.widen(columns_);
  return selected;
}

}  // namespace sarah
