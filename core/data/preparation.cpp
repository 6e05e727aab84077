#include "core/data/preparation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/errors.h"
#include "core/support/random.h"
#include "core/support/vector.h"

namespace sarah {
namespace {

/// Centring fills every zero. It may do so up to this many entries, or to three times the size.
constexpr Index kMostEntriesToFill = 20'000'000;

Dataset selectRows(const Dataset& data, std::span<Index> rows) {
  std::ranges::sort(rows);
  Dataset selected{data.features.selectRows(rows), {}};
  for (const Index i : rows) selected.labels.push_back(data.labels[i]);
  return selected;
}

void holdOut(PreparedData& data, const DataSpec& spec) {
  const Index rows = data.train.features.rows();
  const Index held = std::llround(spec.testFraction * static_cast<double>(rows));
  if (held < 1 || held >= rows) {
    refuse("Holding out {} of {} rows leaves no test rows or no training rows.", spec.testFraction,
           rows);
  }
  std::vector<Index> order(rows);
  std::iota(order.begin(), order.end(), Index{0});
  Random random(spec.splitSeed);
  for (Index k = 0; k < held; ++k) std::swap(order[k], order[k + random.below(rows - k)]);
  data.test = selectRows(data.train, std::span(order).first(held));
  data.train = selectRows(data.train, std::span(order).subspan(held));
}

void normaliseRows(FeatureMatrix& features) {
  for (Index i = 0; i < features.rows(); ++i) {
    const std::span<double> values = features.mutableValues(i);
    Eigen::Map<Vector> row(values.data(), std::ssize(values));
    if (const double norm = row.stableNorm(); norm > 0) row /= norm;
  }
}

template <class Visit>
void forEachEntry(const FeatureMatrix& features, Visit visit) {
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    for (Index k = 0; k < row.size; ++k) visit(row.column(k), row.values[k]);
  }
}

template <class Change>
void transformEntries(FeatureMatrix& features, Change change) {
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    const std::span<double> values = features.mutableValues(i);
    for (Index k = 0; k < row.size; ++k) values[k] = change(row.column(k), values[k]);
  }
}

/// Replaces each NaN, which stands for a missing value, with its column's mean in the training
/// rows.
void fillMissing(PreparedData& data) {
  const bool complete = !std::isnan(data.train.features.valueSum()) &&
                        !(data.test && std::isnan(data.test->features.valueSum()));
  if (complete) return;
  const FeatureMatrix& train = data.train.features;
  Vector sums = Vector::Zero(train.columns());
  Vector counts = Vector::Constant(train.columns(), static_cast<double>(train.rows()));
  forEachEntry(train, [&](Index j, double value) {
    if (std::isnan(value)) counts[j] -= 1;
    if (!std::isnan(value)) sums[j] += value;
  });
  const auto filled = [&](Index j, double value) {
    return std::isnan(value) ? sums[j] / std::max(counts[j], 1.0) : value;
  };
  transformEntries(data.train.features, filled);
  if (data.test) transformEntries(data.test->features, filled);
}

/// x ← (x − centre)/width, by column.
struct ColumnMap {
  Vector centre;
  Vector width;
};

Vector zerosPerColumn(const FeatureMatrix& features) {
  Vector zeros = Vector::Constant(features.columns(), static_cast<double>(features.rows()));
  forEachEntry(features, [&](Index j, double) { zeros[j] -= 1; });
  return zeros;
}

ColumnMap fitRange(const FeatureMatrix& features, bool centred) {
  Vector low = (zerosPerColumn(features).array() > 0)
                   .select(0, Vector::Constant(features.columns(), kInfinity));
  Vector high = -low;
  forEachEntry(features, [&](Index j, double value) {
    low[j] = std::min(low[j], value);
    high[j] = std::max(high[j], value);
  });
  if (!centred) return {Vector::Zero(low.size()), high.cwiseMax(-low)};
  return {low / 2 + high / 2, high / 2 - low / 2};
}

ColumnMap fitStandard(const FeatureMatrix& features, bool centred) {
  const auto rows = static_cast<double>(features.rows());
  Vector mean = Vector::Zero(features.columns());
  forEachEntry(features, [&](Index j, double value) { mean[j] += value; });
  mean /= rows;
  Vector squares = zerosPerColumn(features).cwiseProduct(mean.cwiseAbs2());
  forEachEntry(features,
               [&](Index j, double value) { squares[j] += (value - mean[j]) * (value - mean[j]); });
  Vector deviation = (squares / rows).cwiseSqrt();
  // A constant column's deviation is rounding error, which must not be blown up to 1.
  deviation = (deviation.array() > 1e-12 * mean.array().abs()).select(deviation, 0);
  if (!centred) mean.setZero();
  return {mean, deviation};
}

void applyMap(FeatureMatrix& features, const ColumnMap& map, bool centred) {
  const auto mapped = [&](Index j, double value) {
    const double shifted = value - map.centre[j];
    if (map.width[j] > 0) return shifted / map.width[j];
    return centred ? 0.0 : value;
  };
  if (!centred) {
    transformEntries(features, mapped);
    return;
  }
  FeatureMatrix filled;
  filled.reserve(features.rows(), features.rows() * features.columns());
  Vector dense(features.columns());
  for (Index i = 0; i < features.rows(); ++i) {
    dense.setZero();
    features.row(i).addTo(1, dense.data());
    for (Index j = 0; j < dense.size(); ++j) filled.append(j, mapped(j, dense[j]));
    filled.endRow();
  }
  features = std::move(filled);
}

void scaleColumns(PreparedData& data, Scaling scaling) {
  const FeatureMatrix& train = data.train.features;
  const Index entries = train.rows() * train.columns();
  const bool centred = entries <= std::max(kMostEntriesToFill, 3 * train.storedValues());
  if (!centred) {
    data.notes.emplace_back(
        "The features were scaled but not centred: centring would make this sparse data dense.");
  }
  const ColumnMap map =
      scaling == Scaling::Range ? fitRange(train, centred) : fitStandard(train, centred);
  applyMap(data.train.features, map, centred);
  if (data.test) applyMap(data.test->features, map, centred);
}

void appendIntercept(FeatureMatrix& features) {
  FeatureMatrix wider;
  wider.reserve(features.rows(), features.storedValues() + features.rows());
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    for (Index k = 0; k < row.size; ++k) wider.append(row.column(k), row.values[k]);
    wider.append(features.columns(), 1);
    wider.endRow();
  }
  features = std::move(wider);
}

}  // namespace

void prepare(PreparedData& data, const DataSpec& spec) {
  if (data.test) {
    data.train.features.widen(data.test->features.columns());
    data.test->features.widen(data.train.features.columns());
  } else if (spec.testFraction > 0) {
    holdOut(data, spec);
  }
  fillMissing(data);
  if (spec.scaling == Scaling::Range || spec.scaling == Scaling::Standardise) {
    scaleColumns(data, spec.scaling);
  }
  const auto finish = [&](FeatureMatrix& features) {
    if (spec.scaling == Scaling::UnitRows) normaliseRows(features);
    if (spec.intercept) appendIntercept(features);
    features.pack();
  };
  finish(data.train.features);
  if (data.test) finish(data.test->features);
}

}  // namespace sarah
