#include "core/estimators/sampler.h"

#include <algorithm>
#include <numeric>
#include "core/support/simd.h"

namespace sarah {

void Sampler::setImportance(const Vector& importance) {
  cumulative_.resize(n_);
  std::partial_sum(importance.begin(), importance.end(), cumulative_.begin());
  const double mean = importance.mean();
  weights_.clear();
  for (const double share : importance) weights_.push_back(share > 0 ? mean / share : 0);
  guide_.resize(n_);
  for (Index k = 0, row = 0; k < n_; ++k) {
    const double start = static_cast<double>(k) / static_cast<double>(n_) * cumulative_.back();
    while (row + 1 < n_ && cumulative_[row] <= start) ++row;
    guide_[k] = row;
  }
}

void Sampler::drawByImportance(std::span<Index> samples) {
  // In two rounds, so that the fetches from each table overlap.
  targets_.resize(samples.size());
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const double share = random_.uniform();
    targets_[k] = share * cumulative_.back();
    samples[k] = guide_[static_cast<Index>(share * static_cast<double>(n_))];
    simd::prefetch(&cumulative_[samples[k]]);
    simd::prefetch(&weights_[samples[k]]);
  }
  for (std::size_t k = 0; k < samples.size(); ++k) {
    Index row = samples[k];
    const auto isPassed = [&] { return cumulative_[row] <= targets_[k]; };
    // Two moves without a branch nearly always suffice. Rounding may have picked the next stretch.
    for (int move = 0; move < 2; ++move) row = std::min(row + (isPassed() ? 1 : 0), n_ - 1);
    while (row + 1 < n_ && isPassed()) ++row;
    while (row > 0 && cumulative_[row - 1] > targets_[k]) --row;
    samples[k] = row;
  }
}

Index Sampler::nextInOrder() {
  if (orderLeft_ == 0) {
    std::iota(order_.begin(), order_.end(), 0);
    for (Index k = n_ - 1; k > 0; --k) std::swap(order_[k], order_[random_.below(k + 1)]);
    orderLeft_ = n_;
  }
  return order_[n_ - orderLeft_--];
}

void Sampler::refill(Index count) {
  constexpr Index kBlock = 288;
  queue_.erase(queue_.begin(), queue_.begin() + next_);
  next_ = 0;
  const Index kept = std::ssize(queue_);
  queue_.resize(count + kLookahead + kBlock);
  const std::span<Index> fresh = std::span(queue_).subspan(kept);
  if (!order_.empty()) {
    for (Index& sample : fresh) sample = nextInOrder();
    return;
  }
  if (cumulative_.empty()) {
    for (Index& sample : fresh) sample = random_.below(n_);
    return;
  }
  drawByImportance(fresh);
}

}  // namespace sarah
