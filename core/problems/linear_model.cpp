#include "core/problems/linear_model.h"

#include <array>

#include "core/support/compensated_sum.h"
#include "core/support/parallel.h"
#include "core/support/random.h"

namespace sarah {
namespace {

/// Rows go through the vector kernels in blocks that stay in the nearest cache.
constexpr Index kBlockRows = 4 * simd::kPadding;
using Block = std::array<double, kBlockRows>;

/// How many parts a pass is split into. Each part costs `overhead` on top of its rows.
Index partCount(const FeatureMatrix& features, Index overhead) {
  constexpr Index kLeastWork = 100'000;
  return std::clamp<Index>(features.storedValues() / (kLeastWork + overhead), 1, 16);
}

/// Calls visit(first, count, margins) for each block of the share's rows. With `indicators`, which
/// then holds that share, it returns what the calls have left of all its margins.
template <class Visit>
std::vector<double> forEachBlock(const FeatureMatrix& features, const IndicatorRows* indicators,
                                 const Share& share, const Vector& w, Visit visit) {
  std::vector<double> all(indicators != nullptr ? share.end - share.begin + simd::kPadding : 0);
  if (indicators != nullptr) indicators->margins(w.data(), all.data());
  Block own{};
  for (Index first = share.begin; first < share.end; first += kBlockRows) {
    const Index count = std::min(kBlockRows, share.end - first);
    for (Index k = 0; all.empty() && k < count; ++k) own[k] = features.row(first + k).dot(w.data());
    visit(first, count, all.empty() ? own.data() : &all[first - share.begin]);
  }
  return all;
}

/// The mean of the values that `score` makes of the rows' margins.
double meanScore(const FeatureMatrix& features, std::span<const IndicatorRows> indicators,
                 const Vector& w, const LinearModel::BlockWeights& score) {
  const Index parts = indicators.empty() ? partCount(features, 0) : std::ssize(indicators);
  std::vector<CompensatedSum> sums(parts);
  parallelFor(parts, [&](Index part) {
    forEachBlock(features, indicators.empty() ? nullptr : &indicators[part],
                 Share(features.rows(), parts, part), w,
                 [&](Index first, Index count, double* margins) {
                   score(first, count, margins);
                   sums[part].add(simd::sum(margins, count));
                 });
  });
  CompensatedSum total;
  for (const CompensatedSum& sum : sums) total.add(sum.value());
  return total.value() / static_cast<double>(features.rows());
}

}  // namespace

LinearModel::LinearModel(MarginLoss loss, std::shared_ptr<const PreparedData> data, Targets targets,
                         const Regulariser& regulariser, const Monitor& monitor)
    : Problem(data->train.features.rows(), data->train.features.columns(), regulariser),
      loss_(loss),
      data_(std::move(data)),
      targets_(std::move(targets)) {
  const double bound = curvatureBound(loss);
  Vector smoothness(n());
  examples_.reserve(n());
  if (const Index parts = partCount(features(), 4 * d()); IndicatorRows::suits(features(), parts)) {
    for (Index part = 0; part < parts; ++part) {
      monitor.check();
      const Share share(n(), parts, part);
      indicators_.emplace_back(features(), share.begin, share.end);
    }
  }
  for (Index i = 0; i < n(); ++i) {
    monitor.check();
    Row row = features().row(i);
    // All rows then read the same ones, which stay in the cache.
    if (!indicators_.empty()) row.values = features().row(0).values;
    examples_.push_back({row, targets_.train[i], row.squaredNorm()});
    smoothness[i] = bound * examples_.back().squaredNorm;
  }
  setSmoothness(std::move(smoothness));
  if (isConvex()) setConvexity(0);
}

double LinearModel::slope(Index i, const Vector& w) const {
  return lossSlope(loss_, examples_[i].row.dot(w.data()), examples_[i].target);
}

double LinearModel::loss(const Vector& w) const {
  return meanScore(features(), indicators_, w, [&](Index first, Index count, double* margins) {
    marginsToLosses(loss_, margins, targets_.train.data() + first, count);
  });
}

double LinearModel::componentLoss(Index i, const Vector& w) const {
  std::array<double, simd::kPadding> margin{examples_[i].row.dot(w.data())};
  marginsToLosses(loss_, margin.data(), &examples_[i].target, 1);
  return margin[0];
}

void LinearModel::weightedRowMean(const Vector& w, const BlockWeights& weights, Vector& out) const {
  const Index parts = partCount(features(), 4 * d());
  std::vector<Vector> laterParts(parts - 1);
  parallelFor(parts, [&](Index part) {
    Vector& sum = part == 0 ? out : laterParts[part - 1];
    sum.setZero(d());
    const IndicatorRows* indicators = indicators_.empty() ? nullptr : &indicators_[part];
    const std::vector<double> all =
        forEachBlock(features(), indicators, Share(n(), parts, part), w,
                     [&](Index first, Index count, double* block) {
                       weights(first, count, block);
                       for (Index k = 0; indicators == nullptr && k < count; ++k)
                         features().row(first + k).addTo(block[k], sum.data());
                     });
    if (indicators != nullptr) indicators->weightedSum(all.data(), sum.data());
  });
  for (const Vector& sum : laterParts) out += sum;
  out /= static_cast<double>(n());
}

Vector LinearModel::margins(const Vector& w) const {
  Vector result(n());
  for (Index i = 0; i < n(); ++i) result[i] = features().row(i).dot(w.data());
  return result;
}

void LinearModel::gradient(const Vector& w, Vector& out) const {
  const auto slopes = [&](Index first, Index count, double* block) {
    marginsToSlopes(loss_, block, targets_.train.data() + first, count);
  };
  weightedRowMean(w, slopes, out);
}

void LinearModel::gradientAndSlopes(const Vector& w, Vector& out, Vector& slopes) const {
  slopes.resize(n());
  const auto keptSlopes = [&](Index first, Index count, double* block) {
    marginsToSlopes(loss_, block, targets_.train.data() + first, count);
    std::copy_n(block, count, slopes.data() + first);
  };
  weightedRowMean(w, keptSlopes, out);
}

void LinearModel::addGradients(std::span<const Index> samples, const Vector& w, double weight,
                               Vector& out) const {
  for (const Index i : samples) examples_[i].row.addTo(weight * slope(i, w), out.data());
}

void LinearModel::packGradient(Index i, const Vector& w, Vector& packed) const {
  packed.setConstant(1, slope(i, w));
}

void LinearModel::addPacked(Index i, const Vector& packed, double weight, Vector& out) const {
  examples_[i].row.addTo(weight * packed[0], out.data());
}

bool LinearModel::isConvex() const {
  return loss_ == MarginLoss::Logistic || loss_ == MarginLoss::Squares;
}

std::optional<double> LinearModel::componentConvexity() const {
  return isConvex() ? std::optional(regulariser().l2) : std::nullopt;
}

std::optional<double> LinearModel::lowerBound() const {
  if (loss_ != MarginLoss::NegativeSquare) return 0;
  // In the unit ball, z² is at most ‖x‖², which is half the row's smoothness.
  return regulariser().nonNegativeBall ? std::optional(-componentSmoothness().mean() / 2)
                                       : std::nullopt;
}

double LinearModel::meanSquaredComponentGradient(const Vector& w) const {
  // ‖slope·x + λw‖², multiplied out so that a row costs its non-zeros.
  const double lambda = regulariser().l2;
  double total = 0;
  for (const Example& example : examples_) {
    const double margin = example.row.dot(w.data());
    const double own = lossSlope(loss_, margin, example.target);
    total += own * (own * example.squaredNorm + 2 * lambda * margin);
  }
  return std::max(total / static_cast<double>(n()) + lambda * lambda * w.squaredNorm(), 0.0);
}

Vector LinearModel::defaultStart(std::uint32_t seed) const {
  if (loss_ != MarginLoss::NegativeSquare) return Vector::Zero(d());
  // NN-PCA is stationary at 0.
  Random random(seed + kStartStream);
  Vector start(d());
  for (double& entry : start) entry = random.uniform();
  return start.normalized() / 2;
}

bool LinearModel::hasTestData() const {
  return data_->test && loss_ != MarginLoss::NegativeSquare;
}

double LinearModel::testError(const Vector& w) const {
  if (!data_->test || !hasTestData()) return kNaN;
  return meanScore(data_->test->features, {}, w, [&](Index first, Index count, double* margins) {
    const double* targets = targets_.test.data() + first;
    if (loss_ == MarginLoss::Squares) {
      marginsToLosses(loss_, margins, targets, count);
      return;
    }
    for (Index k = 0; k < count; ++k) margins[k] = (margins[k] > 0) != (targets[k] > 0) ? 1 : 0;
  });
}

}  // namespace sarah
