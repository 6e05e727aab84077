#include "core/problems/network.h"

#include <numeric>

#include "core/data/limits.h"
#include "core/support/compensated_sum.h"
#include "core/support/errors.h"
#include "core/support/matrix_kernels.h"
#include "core/support/parallel.h"
#include "core/support/random.h"

namespace sarah {
namespace {

constexpr Index kBatchRows = 128;

Index partCount(Index rows) {
  return std::clamp<Index>(rows / (2 * kBatchRows), 1, 8);
}

template <class Visit>
void forEachBatch(const Share& share, Visit visit) {
  std::vector<Index> samples;
  for (Index first = share.begin; first < share.end; first += kBatchRows) {
    samples.resize(std::min(kBatchRows, share.end - first));
    std::iota(samples.begin(), samples.end(), first);
    visit(samples);
  }
}

/// Rows that are mostly zero, as images of digits are, meet only the weights of their non-zeros.
bool skipsZeros(const FeatureMatrix& features) {
  return !features.dense() && 3 * features.storedValues() < features.rows() * features.columns();
}

simd::SparseVector nonzerosOf(const Row& row) {
  return {row.values, row.indices, row.size};
}

/// A column for each sample.
Matrix denseColumns(const FeatureMatrix& features, std::span<const Index> samples) {
  Matrix columns(features.columns(), std::ssize(samples));
  for (Index k = 0; k < columns.cols(); ++k) {
    const Row row = features.row(samples[k]);
    if (features.dense()) {
      std::copy_n(row.values, row.size, columns.col(k).data());
    } else {
      row.addTo(1, columns.col(k).setZero().data());
    }
  }
  return columns;
}

/// weightsᵀ·error. For a few samples it does not pay to transpose the weights.
Matrix passBack(const Eigen::Map<const Matrix>& weights, const Matrix& error) {
  Matrix passed = Matrix::Zero(weights.cols(), error.cols());
  if (error.cols() < 4) {
    for (Index k = 0; k < error.cols(); ++k)
      passed.col(k) = weights.transpose().lazyProduct(error.col(k));
    return passed;
  }
  const Matrix transposed = weights.transpose();
  simd::addProduct(
      {passed.data(), transposed.data(), error.data(), passed.rows(), error.rows(), error.cols()});
  return passed;
}

void toLogProbabilities(Matrix& scores) {
  for (auto column : scores.colwise()) {
    column.array() -= column.maxCoeff();
    column.array() -= std::log(column.array().exp().sum());
  }
}

}  // namespace

std::vector<Network::Layer> Network::makeLayers(Index inputs, const std::vector<Index>& hidden,
                                                Index classes) {
  std::vector<Index> widths = hidden;
  widths.push_back(classes);
  std::vector<Layer> layers;
  layers.reserve(widths.size());
  for (const Index width : widths) {
    layers.push_back(layers.empty() ? Layer{inputs, width, 0}
                                    : Layer{layers.back().outputs, width, layers.back().end()});
  }
  if (layers.back().end() > limits::kFeatures) {
    refuse("This network would have {} weights, above the limit of {}. Use smaller hidden layers.",
           layers.back().end(), limits::kFeatures);
  }
  return layers;
}

Network::Network(std::shared_ptr<const PreparedData> data, std::vector<double> classes,
                 const std::vector<Index>& hidden, const Regulariser& regulariser)
    : Problem(data->train.features.rows(),
              makeLayers(data->train.features.columns(), hidden, std::ssize(classes)).back().end(),
              regulariser),
      data_(std::move(data)),
      classes_(std::move(classes)),
      layers_(makeLayers(data_->train.features.columns(), hidden, std::ssize(classes_))) {}

Index Network::classOf(double label) const {
  return std::ranges::lower_bound(classes_, label) - classes_.begin();
}

std::vector<Matrix> Network::forward(const Dataset& data, std::span<const Index> samples,
                                     const Vector& w, bool readsInPlace) const {
  std::vector<Matrix> values;
  values.reserve(layers_.size() + 1);
  const bool sparse = skipsZeros(data.features);
  readsInPlace = readsInPlace && data.features.dense();
  values.push_back(sparse || readsInPlace ? Matrix() : denseColumns(data.features, samples));
  for (const Layer& layer : layers_) {
    const double* weights = w.data() + layer.offset;
    Matrix next = w.segment(layer.biasOffset(), layer.outputs).replicate(1, std::ssize(samples));
    if (sparse && &layer == &layers_.front()) {
      for (Index k = 0; k < next.cols(); ++k)
        simd::addSparseProduct(weights, layer.outputs, nonzerosOf(data.features.row(samples[k])),
                               next.col(k).data());
    } else {
      const double* inputs = readsInPlace && values.size() == 1
                                 ? data.features.row(samples[0]).values
                                 : values.back().data();
      simd::addProduct({next.data(), weights, inputs, layer.outputs, layer.inputs, next.cols()});
    }
    if (&layer == &layers_.back()) {
      toLogProbabilities(next);
    } else {
      simd::tanhInPlace(next.data(), next.size());
    }
    values.push_back(std::move(next));
  }
  return values;
}

void Network::addGradients(std::span<const Index> samples, const Vector& w, double weight,
                           Vector& out) const {
  const std::vector<Matrix> values = forward(data_->train, samples, w);
  Matrix error = values.back().array().exp();
  for (Index k = 0; k < error.cols(); ++k) error(classOf(data_->train.labels[samples[k]]), k) -= 1;
  error *= weight;
  for (Index at = std::ssize(layers_) - 1; at >= 0; --at) {
    const Layer& layer = layers_[at];
    double* const slopes = out.data() + layer.offset;
    if (at == 0 && skipsZeros(data_->train.features)) {
      for (Index k = 0; k < error.cols(); ++k)
        simd::addSparseOuterProduct(error.col(k).data(), layer.outputs,
                                    nonzerosOf(data_->train.features.row(samples[k])), slopes);
    } else {
      simd::addProduct({slopes, error.data(), values[at].data(), layer.outputs, error.cols(),
                        layer.inputs, /*transposed=*/true});
    }
    out.segment(layer.biasOffset(), layer.outputs) += error.rowwise().sum();
    if (at == 0) break;
    const Eigen::Map<const Matrix> weights(w.data() + layer.offset, layer.outputs, layer.inputs);
    error = passBack(weights, error);
    error.array() *= 1 - values[at].array().square();
  }
}

void Network::gradient(const Vector& w, Vector& out) const {
  std::vector<Vector> sums(partCount(n()), Vector::Zero(d()));
  parallelFor(std::ssize(sums), [&](Index part) {
    forEachBatch(Share(n(), std::ssize(sums), part),
                 [&](std::span<const Index> samples) { addGradients(samples, w, 1, sums[part]); });
  });
  out.setZero(d());
  for (const Vector& sum : sums) out += sum;
  out /= static_cast<double>(n());
}

template <class Score>
double Network::meanScore(const Dataset& data, const Vector& w, Score score) const {
  const Index rows = data.features.rows();
  std::vector<CompensatedSum> sums(partCount(rows));
  parallelFor(std::ssize(sums), [&](Index part) {
    forEachBatch(Share(rows, std::ssize(sums), part), [&](std::span<const Index> samples) {
      const Matrix outputs = forward(data, samples, w, /*readsInPlace=*/true).back();
      for (Index k = 0; k < outputs.cols(); ++k) {
        sums[part].add(score(outputs.col(k), classOf(data.labels[samples[k]])));
      }
    });
  });
  CompensatedSum total;
  for (const CompensatedSum& sum : sums) total.add(sum.value());
  return total.value() / static_cast<double>(rows);
}

double Network::loss(const Vector& w) const {
  return meanScore(data_->train, w, [](const auto& logs, Index truth) { return -logs[truth]; });
}

double Network::componentLoss(Index i, const Vector& w) const {
  return -forward(data_->train, {&i, 1}, w).back()(classOf(data_->train.labels[i]), 0);
}

double Network::testError(const Vector& w) const {
  if (!data_->test) return kNaN;
  return meanScore(*data_->test, w, [](const auto& logs, Index truth) {
    Index predicted = 0;
    logs.maxCoeff(&predicted);
    return predicted == truth ? 0.0 : 1.0;
  });
}

Vector Network::defaultStart(std::uint32_t seed) const {
  // Glorot and Bengio's uniform weights, and zero biases.
  Random random(seed + kStartStream);
  Vector start = Vector::Zero(d());
  for (const Layer& layer : layers_) {
    const double bound = std::sqrt(6 / static_cast<double>(layer.inputs + layer.outputs));
    for (Index j = layer.offset; j < layer.biasOffset(); ++j) {
      start[j] = bound * (2 * random.uniform() - 1);
    }
  }
  return start;
}

}  // namespace sarah
