#include "core/data/feature_matrix.h"

#include <algorithm>

namespace sarah {

void FeatureMatrix::reserve(Index rows, Index values) {
  starts_.reserve(rows + 1);
  indices_.reserve(values);
  values_.reserve(values);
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
    LargeVector<double> block(rows() * columns_);
    for (Index i = 0; i < rows(); ++i) row(i).addTo(1, block.data() + i * columns_);
    values_ = std::move(block);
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
