#pragma once

#include "core/data/feature_matrix.h"
#include "core/support/vector.h"

namespace sarah {

/// Two vectors z and u for sparse rows: zⱼ and uⱼ are adjacent, one fetch and one instruction.
class InterleavedPair {
 public:
  using Strided = Eigen::Map<Vector, 0, Eigen::InnerStride<2>>;
  using ConstStrided = Eigen::Map<const Vector, 0, Eigen::InnerStride<2>>;

  void resize(Index d) { entries_.resize(2 * d); }
  Strided z() { return {entries_.data(), std::ssize(entries_) / 2}; }
  Strided u() { return {entries_.data() + 1, std::ssize(entries_) / 2}; }
  ConstStrided z() const { return {entries_.data(), std::ssize(entries_) / 2}; }
  ConstStrided u() const { return {entries_.data() + 1, std::ssize(entries_) / 2}; }

  simd::Pair dot(const Row& row) const {
    Eigen::Vector2d even = Eigen::Vector2d::Zero();
    Eigen::Vector2d odd = Eigen::Vector2d::Zero();
    Index k = 0;
    for (; k + 1 < row.size; k += 2) {
      even += row.values[k] * pairAt(row.indices[k]);
      odd += row.values[k + 1] * pairAt(row.indices[k + 1]);
    }
    if (k < row.size) even += row.values[k] * pairAt(row.indices[k]);
    even += odd;
    return {even[0], even[1]};
  }

  /// The row comes by value: vector stores may alias anything, which would force reloads.
  void add(Row row, simd::Pair weights) {
    const Eigen::Vector2d both(weights.first, weights.second);
    double* entries = entries_.data();
    const auto entry = [&](Index k) {
      return Eigen::Map<Eigen::Vector2d, Eigen::Aligned16>(entries + 2 * Index{row.indices[k]});
    };
    Index k = 0;
    for (; k + 1 < row.size; k += 2) {
      // A row's indices are distinct, so both loads may come before both stores.
      auto even = entry(k);
      auto odd = entry(k + 1);
      const Eigen::Vector2d newEven = even + row.values[k] * both;
      const Eigen::Vector2d newOdd = odd + row.values[k + 1] * both;
      even = newEven;
      odd = newOdd;
    }
    if (k < row.size) entry(k) += row.values[k] * both;
  }

 private:
  Eigen::Map<const Eigen::Vector2d, Eigen::Aligned16> pairAt(Index j) const {
    return Eigen::Map<const Eigen::Vector2d, Eigen::Aligned16>(entries_.data() + 2 * j);
  }

  LargeVector<double> entries_;
};

/// The same for dense rows: each vector is contiguous, for wide vector instructions.
class SeparatePair {
 public:
  void resize(Index d) {
    z_.resize(d);
    u_.resize(d);
  }
  Vector& z() { return z_; }
  Vector& u() { return u_; }
  const Vector& z() const { return z_; }
  const Vector& u() const { return u_; }

  simd::Pair dot(const Row& row) const {
    return simd::dotBoth(row.values, z_.data(), u_.data(), row.size);
  }
  void add(const Row& row, simd::Pair weights) {
    simd::addScaledBoth(row.values, weights, z_.data(), u_.data(), row.size);
  }

 private:
  Vector z_;
  Vector u_;
};

}  // namespace sarah
