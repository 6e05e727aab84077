#pragma once

#include <cstdint>

#include "core/support/index.h"

/// The products of a network's layers, with the vector instructions that the CPU has. Matrices are
/// stored by columns, with no gaps.
namespace sarah::simd {

/// out += left·right, for a `left` of rows × depth and a `right` of depth × columns.
struct Product {
  double* out = nullptr;
  const double* left = nullptr;
  const double* right = nullptr;
  Index rows = 0;
  Index depth = 0;
  Index columns = 0;
  /// What is stored is the transpose of `right`.
  bool transposed = false;
};

void addProduct(const Product& product);

/// The non-zeros of a vector.
struct SparseVector {
  const double* values = nullptr;
  const std::int32_t* indices = nullptr;
  Index size = 0;
};

/// out += matrix·x, which reads only the columns at which x is not zero.
void addSparseProduct(const double* matrix, Index rows, SparseVector x, double* out);
/// matrix += column·xᵀ, which changes only those columns.
void addSparseOuterProduct(const double* column, Index rows, SparseVector x, double* matrix);

void tanhInPlace(double* values, Index size);

}  // namespace sarah::simd
