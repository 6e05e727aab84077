#include "core/support/simd.h"

#include <array>

#include "core/support/compensated_sum.h"

// Highway compiles this file once per instruction set, by including it again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/support/simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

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

void sigmoidInPlace(double* values, Index size) {
  const BlockTag tag;
  const auto one = hn::Set(tag, 1.0);
  for (Index j = 0; j < size; j += static_cast<Index>(hn::Lanes(tag))) {
    const auto t = hn::LoadU(tag, values + j);
    const auto small = hn::Exp(tag, hn::Neg(hn::Abs(t)));
    const auto numerator = hn::IfThenElse(hn::Lt(t, hn::Zero(tag)), small, one);
    hn::StoreU(hn::Div(numerator, hn::Add(one, small)), tag, values + j);
  }
}

void softplusInPlace(double* values, Index size) {
  const BlockTag tag;
  for (Index j = 0; j < size; j += static_cast<Index>(hn::Lanes(tag))) {
    const auto t = hn::LoadU(tag, values + j);
    const auto rest = hn::Log1p(tag, hn::Exp(tag, hn::Neg(hn::Abs(t))));
    hn::StoreU(hn::Add(hn::Max(t, hn::Zero(tag)), rest), tag, values + j);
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
