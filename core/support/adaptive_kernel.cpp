#include "core/support/adaptive_kernel.h"

// Highway compiles this file once per instruction set, by including it again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/support/adaptive_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sarah::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Coordinates `from` to `to`, a whole number of vectors. The update comes by value: a store
/// through its pointers could otherwise change its numbers.
template <bool HasMean, bool HasSquares, class Tag>
double sweepPart(Tag tag, const AdaptiveUpdate update, Index from, Index to) {
  const auto all = [&](double value) HWY_ATTR { return hn::Set(tag, value); };
  auto norm = hn::Zero(tag);
  for (Index j = from; j < to; j += static_cast<Index>(hn::Lanes(tag))) {
    const auto w = hn::LoadU(tag, update.w + j);
    const auto v = hn::MulAdd(all(update.l2), w, hn::LoadU(tag, update.term + j));
    hn::StoreU(hn::Zero(tag), tag, update.term + j);
    const auto square = hn::Mul(v, v);
    norm = hn::Add(norm, square);
    auto move = v;
    if constexpr (HasMean) {
      move = hn::MulAdd(all(update.meanDecay), hn::LoadU(tag, update.mean + j),
                        hn::Mul(all(update.meanGain), v));
      hn::StoreU(move, tag, update.mean + j);
    }
    if constexpr (HasSquares) {
      const auto squares = hn::MulAdd(all(update.squaresDecay), hn::LoadU(tag, update.squares + j),
                                      hn::Mul(all(update.squaresGain), square));
      hn::StoreU(squares, tag, update.squares + j);
      move = hn::Div(move, hn::MulAdd(all(update.rootScale), hn::Sqrt(squares), all(1e-8)));
    }
    hn::StoreU(hn::NegMulAdd(all(update.step), move, w), tag, update.w + j);
  }
  return hn::GetLane(hn::SumOfLanes(tag, norm));
}

template <bool HasMean, bool HasSquares>
double sweepWith(const AdaptiveUpdate& update) {
  const hn::CappedTag<double, 8> wide;
  const Index whole = update.size - update.size % static_cast<Index>(hn::Lanes(wide));
  return sweepPart<HasMean, HasSquares>(wide, update, 0, whole) +
         sweepPart<HasMean, HasSquares>(hn::CappedTag<double, 1>(), update, whole, update.size);
}

double sweep(const AdaptiveUpdate& update) {
  if (update.squares == nullptr) return sweepWith<true, false>(update);
  return update.mean != nullptr ? sweepWith<true, true>(update) : sweepWith<false, true>(update);
}

}  // namespace sarah::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sarah::simd {

HWY_EXPORT(sweep);

double sweep(const AdaptiveUpdate& update) {
  return HWY_DYNAMIC_DISPATCH(sweep)(update);
}

}  // namespace sarah::simd
#endif
