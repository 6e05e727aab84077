#include "core/data/preparation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/data/column_scaling.h"
#include "core/support/errors.h"
#include "core/support/plural.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "core/support/vector.h"

namespace sarah {
namespace {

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

/// Replaces each NaN, which stands for a missing value, with its column's mean in the training
/// rows.
void fillMissing(PreparedData& data) {
  const bool complete = !std::isnan(data.train.features.valueSum()) &&
                        !(data.test && std::isnan(data.test->features.valueSum()));
  if (complete) return;
  const ColumnStatistics columns(data.train.features);
  const auto filled = [&](Index j, double value) {
    return std::isnan(value) ? columns.mean[j] * columns.unit[j] : value;
  };
  data.train.features.transform(filled);
  if (data.test) data.test->features.transform(filled);
}

void scaleColumns(PreparedData& data, const DataSpec& spec) {
  const FeatureMatrix& train = data.train.features;
  const ColumnMap map(train, ColumnStatistics(train), spec.scaling, spec.keepIndicators);
  if (map.skipsCentring()) {
    data.notes.emplace_back(
        "The features were scaled but not centred: centring would make this sparse data dense.");
  }
  map.apply(data.train.features);
  if (data.test) map.apply(data.test->features);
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

void splitAsMarked(PreparedData& data, const DataSpec& spec, std::vector<Index> rows) {
  const std::string mark = inQuotes(spec.import.testRows);
  if (data.test || spec.testFraction > 0) {
    data.notes.push_back(
        fmt::format("The split by {} is not used, as {}.", mark,
                    data.test ? "there is a test file" : "rows are held out at random"));
    return;
  }
  std::vector<Index> others;
  for (Index i = 0; i < data.train.features.rows(); ++i) {
    if (!std::ranges::binary_search(rows, i)) others.push_back(i);
  }
  if (rows.empty() || others.empty()) {
    refuse("{} holds for {} row, so it does not split the data into training and test rows.", mark,
           rows.empty() ? "no" : "every");
  }
  data.notes.insert(data.notes.begin(), fmt::format("Held out for testing: {} with {}.",
                                                    counted(std::ssize(rows), "row"), mark));
  data.test = selectRows(data.train, rows);
  data.train = selectRows(data.train, others);
}

void prepare(PreparedData& data, const DataSpec& spec) {
  if (data.test) {
    data.train.features.widen(data.test->features.columns());
    data.test->features.widen(data.train.features.columns());
  } else if (spec.testFraction > 0) {
    holdOut(data, spec);
  }
  fillMissing(data);
  if (spec.scaling != Scaling::None && spec.scaling != Scaling::UnitRows) scaleColumns(data, spec);
  const auto finish = [&](FeatureMatrix& features) {
    if (spec.scaling == Scaling::UnitRows) normaliseRows(features);
    if (spec.intercept) appendIntercept(features);
    features.pack();
  };
  finish(data.train.features);
  if (data.test) finish(data.test->features);
}

}  // namespace sarah
