#include "core/problems/softmax.h"

#include <algorithm>
#include <cmath>

#include "core/data/limits.h"
#include "core/support/compensated_sum.h"
#include "core/support/errors.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

Index weightCount(const PreparedData& data, Index classes) {
  const Index count = data.train.features.columns() * classes;
  if (count > limits::kFeatures) {
    refuse(
        "Softmax on {} features and {} classes would have {} weights, above the limit of {}. Use "
        "logistic regression, with some classes as the positive ones.",
        data.train.features.columns(), classes, count, limits::kFeatures);
  }
  return count;
}

/// How many parts a pass is split into. Each part costs `overhead` on top of its rows.
Index softmaxPartCount(const FeatureMatrix& rows, Index overhead) {
  constexpr Index kLeastWork = 30'000;
  return std::clamp<Index>(rows.storedValues() / (kLeastWork + overhead), 1, 16);
}

/// Taken from the top score, so that nothing overflows and a tiny loss keeps its digits.
double crossEntropy(Vector& scores, Index truth) {
  Index best = 0;
  const double top = scores.maxCoeff(&best);
  const double behind = top - scores[truth];
  scores = (scores.array() - top).exp();
  scores[best] = 0;
  return behind + std::log1p(scores.sum());
}

}  // namespace

Softmax::Softmax(std::shared_ptr<const PreparedData> data, std::vector<double> classes,
                 const Regulariser& regulariser, const Monitor& monitor)
    : Problem(data->train.features.rows(), weightCount(*data, std::ssize(classes)), regulariser),
      data_(std::move(data)),
      classes_(std::move(classes)) {
  Vector smoothness(n());
  examples_.reserve(n());
  for (Index i = 0; i < n(); ++i) {
    monitor.check();
    const Row row = features().row(i);
    examples_.push_back(
        {row, static_cast<double>(placeOf(data_->train.labels[i])), row.squaredNorm()});
    // No eigenvalue of diag(p) − ppᵀ exceeds ½ (Böhning, 1992).
    smoothness[i] = examples_.back().squaredNorm / 2;
  }
  setSmoothness(std::move(smoothness));
  setConvexity(0);
}

Index Softmax::placeOf(double label) const {
  return std::ranges::lower_bound(classes_, label) - classes_.begin();
}

void Softmax::score(const Row& row, const Vector& w, Vector& scores) const {
  scores.resize(classCount());
  for (Index k = 0; k < classCount(); ++k) scores[k] = row.dot(w.data() + k * width());
}

void Softmax::toProbabilities(Vector& scores) {
  scores = (scores.array() - scores.maxCoeff()).exp();
  scores /= scores.sum();
}

void Softmax::toSlopes(Index i, Vector& scores) const {
  toProbabilities(scores);
  // p − 1 would lose its digits once the row is classified with confidence.
  scores[classOf(i)] = 0;
  scores[classOf(i)] = -scores.sum();
}

double Softmax::meanOver(const FeatureMatrix& rows, const Vector& w,
                         const std::function<double(Index, Vector&)>& value) const {
  const Index parts = softmaxPartCount(rows, 0);
  std::vector<CompensatedSum> sums(parts);
  parallelFor(parts, [&](Index part) {
    const Share share(rows.rows(), parts, part);
    CompensatedSum sum;
    Vector scores;
    for (Index i = share.begin; i < share.end; ++i) {
      score(rows.row(i), w, scores);
      sum.add(value(i, scores));
    }
    sums[part] = sum;
  });
  CompensatedSum total;
  for (const CompensatedSum& sum : sums) total.add(sum.value());
  return total.value() / static_cast<double>(rows.rows());
}

void Softmax::weightedRowMean(const Vector& w, const RowWeights& weights, Vector& out) const {
  const Index parts = softmaxPartCount(features(), 8 * width());
  std::vector<Vector> laterParts(parts - 1);
  parallelFor(parts, [&](Index part) {
    Vector& sum = part == 0 ? out : laterParts[part - 1];
    sum.setZero(d());
    const Share share(n(), parts, part);
    Vector scores;
    for (Index i = share.begin; i < share.end; ++i) {
      score(examples_[i].row, w, scores);
      weights(i, scores);
      addPacked(i, scores, 1, sum);
    }
  });
  for (const Vector& sum : laterParts) out += sum;
  out /= static_cast<double>(n());
}

double Softmax::loss(const Vector& w) const {
  return meanOver(features(), w,
                  [&](Index i, Vector& scores) { return crossEntropy(scores, classOf(i)); });
}

double Softmax::componentLoss(Index i, const Vector& w) const {
  Vector scores;
  score(examples_[i].row, w, scores);
  return crossEntropy(scores, classOf(i));
}

void Softmax::gradient(const Vector& w, Vector& out) const {
  weightedRowMean(
      w, [&](Index i, Vector& scores) { toSlopes(i, scores); }, out);
}

void Softmax::addGradients(std::span<const Index> samples, const Vector& w, double weight,
                           Vector& out) const {
  Vector slopes;
  for (const Index i : samples) {
    packGradient(i, w, slopes);
    addPacked(i, slopes, weight, out);
  }
}

void Softmax::packGradient(Index i, const Vector& w, Vector& packed) const {
  score(examples_[i].row, w, packed);
  toSlopes(i, packed);
}

void Softmax::addPacked(Index i, const Vector& packed, double weight, Vector& out) const {
  for (Index k = 0; k < classCount(); ++k)
    examples_[i].row.addTo(weight * packed[k], out.data() + k * width());
}

double Softmax::meanSquaredComponentGradient(const Vector& w) const {
  // Σₖ ‖slopeₖ·x + λwₖ‖², multiplied out so that a row costs its non-zeros.
  const double lambda = regulariser().l2;
  const double mean = meanOver(features(), w, [&](Index i, const Vector& scores) {
    Vector slopes = scores;
    toSlopes(i, slopes);
    return slopes.squaredNorm() * examples_[i].squaredNorm + 2 * lambda * slopes.dot(scores);
  });
  return std::max(mean + lambda * lambda * w.squaredNorm(), 0.0);
}

double Softmax::testError(const Vector& w) const {
  if (!data_->test) return kNaN;
  const Dataset& test = *data_->test;
  return meanOver(test.features, w, [&](Index i, const Vector& scores) {
    Index predicted = 0;
    scores.maxCoeff(&predicted);
    return classes_[predicted] == test.labels[i] ? 0.0 : 1.0;
  });
}

}  // namespace sarah
