#include "core/support/matrix_kernels.h"

#include <algorithm>
#include <array>
#include <type_traits>

// Highway compiles this file once per instruction set, by including it again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/support/matrix_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sarah::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using WideTag = hn::CappedTag<double, 8>;
using PairTag = hn::CappedTag<double, 2>;
using SingleTag = hn::CappedTag<double, 1>;

template <class Tag>
Index lanesOf(Tag tag) {
  return static_cast<Index>(hn::Lanes(tag));
}

template <class Tag>
HWY_INLINE void addTo(Tag tag, double* place, hn::Vec<Tag> sum) {
  hn::StoreU(hn::Add(sum, hn::LoadU(tag, place)), tag, place);
}

/// Where a tile of a product starts, and the stretch of the depth that it adds up.
struct Tile {
  Index row = 0;
  Index column = 0;
  Index from = 0;
  Index to = 0;
};

/// A tile of up to 2 vectors by 4 columns. Its sums stay in registers, so each value that is
/// loaded is used several times. They have names because some CPUs' vectors cannot form arrays.
template <bool Tall, bool Wide, class Tag>
void addTile(Tag tag, const Product& product, Tile tile) {
  const Index lanes = lanesOf(tag);
  const Index rows = product.rows;
  const Index across = product.transposed ? 1 : product.depth;
  const Index down = product.transposed ? product.columns : 1;
  const double* left = product.left + tile.row;
  const double* right = product.right + tile.column * across;
  const auto zero = hn::Zero(tag);
  // NOLINTNEXTLINE(readability-isolate-declaration)
  auto a0 = zero, a1 = zero, a2 = zero, a3 = zero, b0 = zero, b1 = zero, b2 = zero, b3 = zero;
  for (Index k = tile.from; k < tile.to; ++k) {
    const auto upper = hn::LoadU(tag, left + k * rows);
    const auto lower = Tall ? hn::LoadU(tag, left + k * rows + lanes) : zero;
    const auto add = [&](Index column, hn::Vec<Tag>& a, hn::Vec<Tag>& b) HWY_ATTR {
      const auto factor = hn::Set(tag, right[k * down + column * across]);
      a = hn::MulAdd(upper, factor, a);
      if constexpr (Tall) b = hn::MulAdd(lower, factor, b);
    };
    add(0, a0, b0);
    if constexpr (Wide) {
      add(1, a1, b1);
      add(2, a2, b2);
      add(3, a3, b3);
    }
  }
  double* const out = product.out + tile.column * rows + tile.row;
  const auto store = [&](Index column, hn::Vec<Tag> a, hn::Vec<Tag> b) HWY_ATTR {
    addTo(tag, out + column * rows, a);
    if constexpr (Tall) addTo(tag, out + column * rows + lanes, b);
  };
  store(0, a0, b0);
  if constexpr (Wide) {
    store(1, a1, b1);
    store(2, a2, b2);
    store(3, a3, b3);
  }
}

template <bool Wide>
void addTilesDownwards(const Product& product, Tile tile) {
  const Index wide = lanesOf(WideTag());
  const Index pair = lanesOf(PairTag());
  for (; tile.row + 2 * wide <= product.rows; tile.row += 2 * wide)
    addTile<true, Wide>(WideTag(), product, tile);
  for (; tile.row + pair <= product.rows; tile.row += pair)
    addTile<false, Wide>(PairTag(), product, tile);
  if (tile.row < product.rows) addTile<false, Wide>(SingleTag(), product, tile);
}

void addProduct(const Product& product) {
  // This much of `left` stays in the nearest cache while all of `right` passes it.
  const Index stretch = std::max<Index>(2048 / product.rows, 32);
  for (Index from = 0; from < product.depth; from += stretch) {
    Tile tile{0, 0, from, std::min(from + stretch, product.depth)};
    for (; tile.column + 4 <= product.columns; tile.column += 4)
      addTilesDownwards<true>(product, tile);
    for (; tile.column < product.columns; ++tile.column) addTilesDownwards<false>(product, tile);
  }
}

/// One vector of rows, or four. The three pointers are at the first of these rows.
template <bool Tall, class Tag>
void gatherColumns(Tag tag, const double* matrix, Index rows, SparseVector x, double* out) {
  const Index lanes = lanesOf(tag);
  const auto zero = hn::Zero(tag);
  // NOLINTNEXTLINE(readability-isolate-declaration)
  auto a = zero, b = zero, c = zero, d = zero;
  for (Index k = 0; k < x.size; ++k) {
    const double* column = matrix + x.indices[k] * rows;
    const auto factor = hn::Set(tag, x.values[k]);
    a = hn::MulAdd(hn::LoadU(tag, column), factor, a);
    if constexpr (Tall) {
      b = hn::MulAdd(hn::LoadU(tag, column + lanes), factor, b);
      c = hn::MulAdd(hn::LoadU(tag, column + 2 * lanes), factor, c);
      d = hn::MulAdd(hn::LoadU(tag, column + 3 * lanes), factor, d);
    }
  }
  addTo(tag, out, a);
  if constexpr (Tall) {
    addTo(tag, out + lanes, b);
    addTo(tag, out + 2 * lanes, c);
    addTo(tag, out + 3 * lanes, d);
  }
}

template <bool Tall, class Tag>
void scatterColumn(Tag tag, const double* column, Index rows, SparseVector x, double* matrix) {
  const Index lanes = lanesOf(tag);
  const auto a = hn::LoadU(tag, column);
  const auto b = Tall ? hn::LoadU(tag, column + lanes) : a;
  const auto c = Tall ? hn::LoadU(tag, column + 2 * lanes) : a;
  const auto d = Tall ? hn::LoadU(tag, column + 3 * lanes) : a;
  for (Index k = 0; k < x.size; ++k) {
    double* const place = matrix + x.indices[k] * rows;
    const auto factor = hn::Set(tag, x.values[k]);
    const auto add = [&](Index offset, hn::Vec<Tag> part) HWY_ATTR {
      hn::StoreU(hn::MulAdd(part, factor, hn::LoadU(tag, place + offset)), tag, place + offset);
    };
    add(0, a);
    if constexpr (Tall) {
      add(lanes, b);
      add(2 * lanes, c);
      add(3 * lanes, d);
    }
  }
}

/// Calls visit(whether it is four vectors tall, tag, first row) for strips that cover the rows.
template <class Visit>
void forEachStrip(Index rows, Visit visit) {
  const Index wide = lanesOf(WideTag());
  Index row = 0;
  for (; row + 4 * wide <= rows; row += 4 * wide) visit(std::true_type(), WideTag(), row);
  for (; row + wide <= rows; row += wide) visit(std::false_type(), WideTag(), row);
  for (; row < rows; ++row) visit(std::false_type(), SingleTag(), row);
}

void addSparseProduct(const double* matrix, Index rows, SparseVector x, double* out) {
  forEachStrip(rows, [&](auto tall, auto tag, Index row) HWY_ATTR {
    gatherColumns<decltype(tall)::value>(tag, matrix + row, rows, x, out + row);
  });
}

void addSparseOuterProduct(const double* column, Index rows, SparseVector x, double* matrix) {
  forEachStrip(rows, [&](auto tall, auto tag, Index row) HWY_ATTR {
    scatterColumn<decltype(tall)::value>(tag, column + row, rows, x, matrix + row);
  });
}

/// tanh(t) = 1 − 2/(1 + e²ᵗ). Beyond ±20 it rounds to ±1, and NaN passes through.
template <class Tag>
HWY_INLINE void tanhAt(Tag tag, double* place) {
  const auto t = hn::LoadU(tag, place);
  const auto one = hn::Set(tag, 1.0);
  const auto bounded = hn::Min(hn::Max(t, hn::Set(tag, -20.0)), hn::Set(tag, 20.0));
  const auto value = hn::Sub(
      one, hn::Div(hn::Add(one, one), hn::Add(one, hn::Exp(tag, hn::Add(bounded, bounded)))));
  hn::StoreU(hn::IfThenElse(hn::Eq(t, t), value, t), tag, place);
}

void tanhInPlace(double* values, Index size) {
  const Index wide = lanesOf(WideTag());
  Index j = 0;
  for (; j + wide <= size; j += wide) tanhAt(WideTag(), values + j);
  if (j == size) return;
  std::array<double, 8> rest{};
  std::copy(values + j, values + size, rest.data());
  tanhAt(WideTag(), rest.data());
  std::copy_n(rest.data(), size - j, values + j);
}

}  // namespace sarah::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sarah::simd {

HWY_EXPORT(addProduct);
HWY_EXPORT(addSparseProduct);
HWY_EXPORT(addSparseOuterProduct);
HWY_EXPORT(tanhInPlace);

void addProduct(const Product& product) {
  HWY_DYNAMIC_DISPATCH(addProduct)(product);
}

void addSparseProduct(const double* matrix, Index rows, SparseVector x, double* out) {
  HWY_DYNAMIC_DISPATCH(addSparseProduct)(matrix, rows, x, out);
}

void addSparseOuterProduct(const double* column, Index rows, SparseVector x, double* matrix) {
  HWY_DYNAMIC_DISPATCH(addSparseOuterProduct)(column, rows, x, matrix);
}

void tanhInPlace(double* values, Index size) {
  HWY_DYNAMIC_DISPATCH(tanhInPlace)(values, size);
}

}  // namespace sarah::simd
#endif
