#include "core/estimators/threshold_iterate.h"

namespace sarah {
namespace {

/// w after `count` times w ← soft(w − drift, threshold). It moves linearly while it keeps its
/// sign, and changes sign at most once.
double afterSteps(double w, double drift, double threshold, double count) {
  while (count > 0) {
    if (w == 0) return count * softThreshold(-drift, threshold);
    const double sign = w > 0 ? 1 : -1;
    const double shrinkage = sign * drift + threshold;
    if (shrinkage * count <= std::abs(w)) return w - sign * shrinkage * count;
    const double whole = std::min(std::floor(std::abs(w) / shrinkage), count - 1);
    w = softThreshold(w - sign * shrinkage * whole - drift, threshold);
    count -= whole + 1;
  }
  return w;
}

}  // namespace

ThresholdIterate::ThresholdIterate(const Problem& problem)
    : ThresholdIterate(problem.d(), problem.regulariser().l1) {}

void ThresholdIterate::load(const Vector& w, const Vector& memory, const ExactTerms& /*exact*/) {
  for (Index j = 0; j < w.size(); ++j) coordinates_[j] = {w[j], w[j], memory[j], {}, time_};
  recomputeNorm();
}

ThresholdIterate::Coordinate ThresholdIterate::caughtUp(Coordinate coordinate) const {
  if (coordinate.time == time_) return coordinate;
  const double drift = step_ * coordinate.memory;
  const auto lag = static_cast<double>(time_ - coordinate.time);
  coordinate.before = afterSteps(coordinate.now, drift, step_ * l1_, lag - 1);
  coordinate.now = softThreshold(coordinate.before - drift, step_ * l1_);
  coordinate.time = time_;
  return coordinate;
}

Vector ThresholdIterate::gather(double Coordinate::*field) const {
  Vector result(std::ssize(coordinates_));
  for (Index j = 0; j < result.size(); ++j) result[j] = caughtUp(coordinates_[j]).*field;
  return result;
}

Vector ThresholdIterate::current() const {
  return gather(&Coordinate::now);
}

Vector ThresholdIterate::previous() const {
  return gather(&Coordinate::before);
}

Vector ThresholdIterate::commonEstimate() const {
  return gather(&Coordinate::memory);
}

void ThresholdIterate::recomputeNorm() {
  double total = 0;
  for (const Coordinate& coordinate : coordinates_) total += coordinate.memory * coordinate.memory;
  memoryNorm_.reset(total);
}

Margins ThresholdIterate::margins(const Row& row) {
  Margins margins;
  for (Index k = 0; k < row.size; ++k) {
    Coordinate& coordinate = coordinates_[row.indices[k]];
    coordinate = caughtUp(coordinate);
    margins.now += row.values[k] * coordinate.now;
    margins.before += row.values[k] * coordinate.before;
  }
  return margins;
}

double ThresholdIterate::step(std::span<const RowTerm> terms, double step) {
  if (step != step_) {
    // The closed form holds for one step size only.
    for (Coordinate& coordinate : coordinates_) coordinate = caughtUp(coordinate);
    step_ = step;
  }
  for (const RowTerm& term : terms) {
    const Row& row = term.example->row;
    for (Index k = 0; k < row.size; ++k) {
      TermWeights& pending = coordinates_[row.indices[k]].pending;
      pending.used += term.weights.used * row.values[k];
      pending.kept += term.weights.kept * row.values[k];
    }
  }
  ++time_;
  double estimateNorm = memoryNorm_.value();
  double memoryChange = 0;
  for (const RowTerm& term : terms) {
    const Row& row = term.example->row;
    for (Index k = 0; k < row.size; ++k) {
      Coordinate& coordinate = coordinates_[row.indices[k]];
      if (coordinate.time == time_) continue;
      const auto [used, kept] = coordinate.pending;
      const double memory = coordinate.memory;
      estimateNorm += used * (2 * memory + used);
      memoryChange += kept * (2 * memory + kept);
      const double next = softThreshold(coordinate.now - step * (memory + used), step * l1_);
      coordinate = {next, coordinate.now, memory + kept, {}, time_};
    }
  }
  memoryNorm_.add(memoryChange);
  if (memoryNorm_.stale()) recomputeNorm();
  return std::max(estimateNorm, 0.0);
}

}  // namespace sarah
