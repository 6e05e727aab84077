#pragma once

#include <utility>

#include "core/estimators/estimator.h"
#include "core/estimators/linear_terms.h"

namespace sarah {

/// The lazy iterate of a linear model with no proximal term. A step, with its ‖v‖², costs
/// O(non-zeros of its rows).
///
/// Apart from the sampled rows, every estimate is one dense direction p, which a step multiplies by
/// 1 − ηλ while w moves along it. So we store p = a·u and w = z − b·u, and a step changes the
/// scalars a and b. For the recursive estimator p is the last v; for the others it is the part of
/// the next v that does not depend on the sample.
template <class Pair, bool Recursive>
class ScaledIterate {
 public:
  explicit ScaledIterate(Index d) : foldPeriod_(std::max<Index>(4096, 4 * d)) { pair_.resize(d); }
  explicit ScaledIterate(const Problem& problem) : ScaledIterate(problem.d()) {}

  void load(const Vector& w, const Vector& memory, const ExactTerms& exact) {
    pair_.z() = w;
    pair_.u() = memory + exact.l2 * w;
    if (exact.pull != 0) pair_.u() += exact.pull * (w - exact.centre);
    curvature_ = exact.curvature();
    lastStep_ = 0;
    resetScales();
  }

  Vector current() const { return pair_.z() - b_ * pair_.u(); }
  Vector previous() const { return pair_.z() - (b_ - lastStep_ * a_) * pair_.u(); }
  Vector commonEstimate() const { return (Recursive ? a_ * decay(lastStep_) : a_) * pair_.u(); }

  Margins margins(const Row& row) const {
    const auto [withZ, withU] = pair_.dot(row);
    const double now = withZ - b_ * withU;
    return {now, now + lastStep_ * a_ * withU, a_ * withU};
  }

  /// Takes back a part of the recursive estimator's last update, so that its step was `step`.
  void shortenTo(double step) {
    b_ += (step - lastStep_) * a_;
    lastStep_ = step;
  }

  /// Takes one update and returns its ‖v‖².
  template <std::size_t Extent>
  double step(std::span<const RowTerm, Extent> terms, double step) {
    double squaredNorm = 0;
    if constexpr (Recursive) {
      addRows(terms, lastStep_, [](const TermWeights& term) { return simd::Pair{0, term.kept}; });
      squaredNorm = norm_.value();
      b_ += step * a_;
    } else {
      squaredNorm = normWith(terms);
      b_ += step * a_;
      addRows(terms, step, [&](const TermWeights& term) {
        return simd::Pair{-step * term.used, term.kept - step * curvature_ * term.used};
      });
    }
    lastStep_ = step;
    return squaredNorm;
  }

 private:
  double decay(double step) const { return 1 - step * curvature_; }

  /// Lets p decay for `step`, then adds to w and to p the multiples of each row that `change`
  /// gives.
  template <std::size_t Extent, class Change>
  void addRows(std::span<const RowTerm, Extent> terms, double step, Change change) {
    const double factor = decay(step);
    a_ *= factor;
    norm_.scale(factor * factor);
    // u grows as a shrinks, and z − b·u then cancels: fold before that costs two digits.
    if (std::abs(a_) < 1e-2 || std::abs(a_) > 1e2 || ++age_ > foldPeriod_) fold();
    const double inverse = 1 / a_;
    for (const RowTerm& term : terms) {
      const Row& row = term.example->row;
      const bool first = &term == terms.data();
      const double along = first ? factor * term.margins.direction : margins(row).direction;
      const auto [toW, toP] = change(term.weights);
      pair_.add(row, {toW + b_ * inverse * toP, inverse * toP});
      norm_.add(toP * (2 * along + toP * term.example->squaredNorm));
    }
    if (norm_.stale()) fold();
  }

  /// ‖p + Σ used·x‖².
  template <std::size_t Extent>
  double normWith(std::span<const RowTerm, Extent> terms) {
    double total = norm_.value();
    for (const RowTerm& term : terms) total += 2 * term.weights.used * term.margins.direction;
    if (terms.size() == 1) {
      const double used = terms[0].weights.used;
      total += used * used * terms[0].example->squaredNorm;
    } else if (!terms.empty()) {
      total += normOfSum(terms);
    }
    if (!(total < 1e-7 * norm_.value())) return total;
    // The rows have all but cancelled p, and with it the digits of the sum above. This is rare.
    Vector estimate = commonEstimate();
    for (const RowTerm& term : terms) term.example->row.addTo(term.weights.used, estimate.data());
    return estimate.squaredNorm();
  }

  /// ‖Σ used·x‖², for rows that may overlap.
  double normOfSum(std::span<const RowTerm> terms) {
    if (zeros_.size() == 0) zeros_.setZero(pair_.z().size());
    for (const RowTerm& term : terms) term.example->row.addTo(term.weights.used, zeros_.data());
    double total = 0;
    for (const RowTerm& term : terms) {
      const Row& row = term.example->row;
      for (Index k = 0; k < row.size; ++k) {
        const double entry = std::exchange(zeros_[row.column(k)], 0);
        total += entry * entry;
      }
    }
    return total;
  }

  void fold() {
    pair_.z() -= b_ * pair_.u();
    pair_.u() *= a_;
    resetScales();
  }

  void resetScales() {
    a_ = 1;
    b_ = 0;
    age_ = 0;
    norm_.reset(pair_.u().squaredNorm());
  }

  Pair pair_;
  double a_ = 1;
  double b_ = 0;
  RunningNorm norm_;
  double curvature_ = 0;
  double lastStep_ = 0;
  Index age_ = 0;
  Index foldPeriod_;
  Vector zeros_;
};

}  // namespace sarah
