#include "core/estimators/sampler.h"

#include <algorithm>
#include <numeric>

namespace sarah {

void Sampler::setImportance(const Vector& importance) {
  cumulative_.resize(n_);
  std::partial_sum(importance.begin(), importance.end(), cumulative_.begin());
  const double mean = importance.mean();
  weights_.clear();
  for (const double share : importance) weights_.push_back(share > 0 ? mean / share : 0);
}

void Sampler::refill(Index count) {
  constexpr Index kBlock = 288;
  queue_.erase(queue_.begin(), queue_.begin() + next_);
  next_ = 0;
  const Index kept = std::ssize(queue_);
  queue_.resize(count + kLookahead + kBlock);
  const std::span<Index> fresh = std::span(queue_).subspan(kept);
  if (cumulative_.empty()) {
    for (Index& sample : fresh) sample = random_.below(n_);
    return;
  }
  for (Index& sample : fresh) {
    const double target = random_.uniform() * cumulative_.back();
    sample = std::min(std::ranges::upper_bound(cumulative_, target) - cumulative_.begin(), n_ - 1);
  }
}

}  // namespace sarah
