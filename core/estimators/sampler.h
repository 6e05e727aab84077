#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/support/random.h"
#include "core/support/vector.h"

namespace sarah {

/// A run's stream of sample indices. It draws ahead, so that rows can be fetched before they are
/// needed, and so that the next samples can be inspected without using them up.
class Sampler {
 public:
  /// How many upcoming samples may be read past the end of what take() and peek() return.
  static constexpr Index kLookahead = 48;

  Sampler(Index n, std::uint32_t seed) : n_(n), random_(seed) {}

  /// Draws i in proportion to importance[i]. Call it before the first draw. A draw is the first row
  /// whose running sum of importance exceeds a uniform share of the total. It starts from a guide
  /// table (Chen and Asau, 1974), and so takes O(1) on average.
  void setImportance(const Vector& importance);
  /// Draws without replacement, in one permutation after another. Call it before the first draw.
  void shuffle() { order_.resize(n_); }

  /// 1/(n·pᵢ), which keeps a sampled term unbiased; 0 for a row that is never drawn.
  double weight(Index i) const { return weights_.empty() ? 1 : weights_[i]; }

  std::span<const Index> peek(Index count) {
    if (next_ + count + kLookahead > std::ssize(queue_)) refill(count);
    return {queue_.data() + next_, static_cast<std::size_t>(count)};
  }

  std::span<const Index> take(Index count) {
    const std::span<const Index> samples = peek(count);
    next_ += count;
    return samples;
  }

 private:
  void refill(Index count);
  Index nextInOrder();
  void drawByImportance(std::span<Index> samples);

  Index n_;
  Random random_;
  std::vector<double> cumulative_;
  /// For each of n equal stretches of the total, the draw at its start.
  std::vector<Index> guide_;
  std::vector<double> weights_;
  std::vector<double> targets_;
  /// The present permutation, and how much of it is left.
  std::vector<Index> order_;
  Index orderLeft_ = 0;
  std::vector<Index> queue_;
  Index next_ = 0;
};

}  // namespace sarah
