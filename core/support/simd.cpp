#include "core/support/simd.h"

#include <array>

#include "core/support/compensated_sum.h"

// Highway compiles this file once per instruction set, by including it again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/support/simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>
#include <algorithm>
#include <cmath>

HWY_BEFORE_NAMESPACE();
namespace sarah::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Rows are short, so four lanes beat eight: the scalar tail is at most three entries.
using RowTag = hn::CappedTag<double, 4>;
using BlockTag = hn::CappedTag<double, 8>;

double dot(const double* x, const double* y, Index size) {
  const RowTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  auto even = hn::Zero(tag);
  auto odd = hn::Zero(tag);
  Index j = 0;
  for (; j + 2 * lanes <= size; j += 2 * lanes) {
    even = hn::MulAdd(hn::LoadU(tag, x + j), hn::LoadU(tag, y + j), even);
    odd = hn::MulAdd(hn::LoadU(tag, x + j + lanes), hn::LoadU(tag, y + j + lanes), odd);
  }
  double total = hn::GetLane(hn::SumOfLanes(tag, hn::Add(even, odd)));
  for (; j < size; ++j) total += x[j] * y[j];
  return total;
}

Pair dotBoth(const double* x, const double* a, const double* b, Index size) {
  const RowTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  auto withA = hn::Zero(tag);
  auto withB = hn::Zero(tag);
  Index j = 0;
  for (; j + lanes <= size; j += lanes) {
    const auto entries = hn::LoadU(tag, x + j);
    withA = hn::MulAdd(entries, hn::LoadU(tag, a + j), withA);
    withB = hn::MulAdd(entries, hn::LoadU(tag, b + j), withB);
  }
  Pair total{hn::GetLane(hn::SumOfLanes(tag, withA)), hn::GetLane(hn::SumOfLanes(tag, withB))};
  for (; j < size; ++j) {
    total.first += x[j] * a[j];
    total.second += x[j] * b[j];
  }
  return total;
}

void addScaled(const double* x, double weight, double* y, Index size) {
  const RowTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  const auto weights = hn::Set(tag, weight);
  Index j = 0;
  for (; j + lanes <= size; j += lanes) {
    hn::StoreU(hn::MulAdd(weights, hn::LoadU(tag, x + j), hn::LoadU(tag, y + j)), tag, y + j);
  }
  for (; j < size; ++j) y[j] += weight * x[j];
}

void addScaledBoth(const double* x, Pair weights, double* a, double* b, Index size) {
  addScaled(x, weights.first, a, size);
  addScaled(x, weights.second, b, size);
}

template <std::size_t Count>
void weightedSumOf(const double* const* from, const double* weights, double* out, Index size) {
  const BlockTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  // Copies, which no store can alias.
  std::array<const double*, Count> x{};
  std::array<double, Count> by{};
  std::copy_n(from, Count, x.begin());
  std::copy_n(weights, Count, by.begin());
  Index j = 0;
  for (; j + lanes <= size; j += lanes) {
    auto total = hn::Mul(hn::Set(tag, by[0]), hn::LoadU(tag, x[0] + j));
    for (std::size_t k = 1; k < Count; ++k)
      total = hn::MulAdd(hn::Set(tag, by[k]), hn::LoadU(tag, x[k] + j), total);
    hn::StoreU(total, tag, out + j);
  }
  for (; j < size; ++j) {
    out[j] = 0;
    for (std::size_t k = 0; k < Count; ++k) out[j] += by[k] * x[k][j];
  }
}

void weightedSum(std::span<const double* const> x, const double* weights, double* out, Index size) {
  constexpr std::array kKernels{weightedSumOf<1>, weightedSumOf<2>, weightedSumOf<3>,
                                weightedSumOf<4>};
  kKernels.at(x.size() - 1)(x.data(), weights, out, size);
}

double stepAlong(const double* w, const double* v, double step, double* out, Index size) {
  const BlockTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  const auto zero = hn::Zero(tag);
  // Zero times an entry is NaN unless that is finite.
  const auto move = [&](Index j, auto& norm) HWY_ATTR {
    const auto along = hn::LoadU(tag, v + j);
    const auto moved = hn::NegMulAdd(hn::Set(tag, step), along, hn::LoadU(tag, w + j));
    hn::StoreU(moved, tag, out + j);
    norm = hn::Add(norm, hn::MulAdd(along, along, hn::Mul(zero, moved)));
  };
  auto even = zero;
  auto odd = zero;
  Index j = 0;
  for (; j + 2 * lanes <= size; j += 2 * lanes) {
    move(j, even);
    move(j + lanes, odd);
  }
  double total = hn::GetLane(hn::SumOfLanes(tag, hn::Add(even, odd)));
  for (; j < size; ++j) {
    out[j] = w[j] - step * v[j];
    total += v[j] * v[j] + 0 * out[j];
  }
  return std::isnan(total) ? kInfinity : total;
}

void sigmoidInPlace(double* values, Index size) {
  const BlockTag tag;
  const auto one = hn::Set(tag, 1.0);
  for (Index j = 0; j < size; j += static_cast<Index>(hn::Lanes(tag))) {
    const auto t = hn::LoadU(tag, values + j);
    const auto small = hn::Exp(tag, hn::Neg(hn::Abs(t)));
    const auto numerator = hn::IfThenElse(hn::Lt(t, hn::Zero(tag)), small, one);
    const auto sigmoid = hn::Div(numerator, hn::Add(one, small));
    hn::StoreU(hn::IfThenElse(hn::IsNaN(t), t, sigmoid), tag, values + j);
  }
}

void softplusInPlace(double* values, Index size) {
  const BlockTag tag;
  for (Index j = 0; j < size; j += static_cast<Index>(hn::Lanes(tag))) {
    const auto t = hn::LoadU(tag, values + j);
    const auto rest = hn::Log1p(tag, hn::Exp(tag, hn::Neg(hn::Abs(t))));
    // Max() would turn NaN into 0, and so a broken iterate into a perfect one.
    hn::StoreU(hn::Add(hn::IfThenZeroElse(hn::Lt(t, hn::Zero(tag)), t), rest), tag, values + j);
  }
}

double sum(const double* values, Index size) {
  const BlockTag tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  auto totals = hn::Zero(tag);
  auto excess = hn::Zero(tag);
  Index j = 0;
  for (; j + lanes <= size; j += lanes) {
    const auto term = hn::Sub(hn::LoadU(tag, values + j), excess);
    const auto next = hn::Add(totals, term);
    excess = hn::Sub(hn::Sub(next, totals), term);
    totals = next;
  }
  std::array<double, 8> parts{};
  hn::StoreU(totals, tag, parts.data());
  CompensatedSum total;
  for (const double part : parts) total.add(part);
  total.add(-hn::GetLane(hn::SumOfLanes(tag, excess)));
  for (; j < size; ++j) total.add(values[j]);
  return total.value();
}

}  // namespace sarah::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sarah::simd {

HWY_EXPORT(dot);
HWY_EXPORT(weightedSum);
HWY_EXPORT(stepAlong);
HWY_EXPORT(dotBoth);
HWY_EXPORT(addScaled);
HWY_EXPORT(addScaledBoth);
HWY_EXPORT(sigmoidInPlace);
HWY_EXPORT(softplusInPlace);
HWY_EXPORT(sum);

double dot(const double* x, const double* y, Index size) {
  return HWY_DYNAMIC_DISPATCH(dot)(x, y, size);
}
Pair dotBoth(const double* x, const double* a, const double* b, Index size) {
  return HWY_DYNAMIC_DISPATCH(dotBoth)(x, a, b, size);
}
void addScaled(const double* x, double weight, double* y, Index size) {
  HWY_DYNAMIC_DISPATCH(addScaled)(x, weight, y, size);
}
void addScaledBoth(const double* x, Pair weights, double* a, double* b, Index size) {
  HWY_DYNAMIC_DISPATCH(addScaledBoth)(x, weights, a, b, size);
}
void weightedSum(std::span<const double* const> x, const double* weights, double* out, Index size) {
  HWY_DYNAMIC_DISPATCH(weightedSum)(x, weights, out, size);
}

double stepAlong(const double* w, const double* v, double step, double* out, Index size) {
  return HWY_DYNAMIC_DISPATCH(stepAlong)(w, v, step, out, size);
}

void sigmoidInPlace(double* values, Index size) {
  HWY_DYNAMIC_DISPATCH(sigmoidInPlace)(values, size);
}
void softplusInPlace(double* values, Index size) {
  HWY_DYNAMIC_DISPATCH(softplusInPlace)(values, size);
}
double sum(const double* values, Index size) {
  return HWY_DYNAMIC_DISPATCH(sum)(values, size);
}

}  // namespace sarah::simd
#endif
