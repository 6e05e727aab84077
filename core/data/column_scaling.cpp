#include "core/data/column_scaling.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sarah {
namespace {

/// Centring fills every zero. It may do so up to this many entries, or to three times the size.
constexpr Index kMostEntriesToFill = 20'000'000;

template <class Visit>
void forEachValue(const FeatureMatrix& features, Visit visit) {
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    for (Index k = 0; k < row.size; ++k) visit(row.column(k), row.values[k]);
  }
}

double unitFor(double low, double high) {
  const double size = std::max(-low, high);
  const bool ordinary = !std::isnormal(size) || (size > 1e-100 && size < 1e100);
  return ordinary ? 1 : std::ldexp(1.0, std::ilogb(size));
}

}  // namespace

ColumnStatistics::ColumnStatistics(const FeatureMatrix& features)
    : low(Vector::Constant(features.columns(), kInfinity)),
      high(-low),
      mean(Vector::Zero(features.columns())),
      indicator(features.columns(), true) {
  Vector present = Vector::Constant(features.columns(), static_cast<double>(features.rows()));
  Vector zeros = present;
  forEachValue(features, [&](Index j, double value) {
    zeros[j] -= 1;
    present[j] -= std::isnan(value) ? 1 : 0;
    low[j] = std::min(low[j], value);
    high[j] = std::max(high[j], value);
  });
  const auto withZero = zeros.array() > 0 || present.array() == 0;
  low = withZero.select(low.cwiseMin(0), low);
  high = withZero.select(high.cwiseMax(0), high);
  present = present.cwiseMax(1);
  unit = low.binaryExpr(high, &unitFor);
  low.array() /= unit.array();
  high.array() /= unit.array();
  forEachValue(features, [&](Index j, double value) {
    if (!std::isnan(value)) mean[j] += value / unit[j];
  });
  // Rounding must not put the mean of equal values beside them.
  mean = mean.cwiseQuotient(present).cwiseMax(low).cwiseMin(high);
  Vector squares = zeros.cwiseProduct(mean.cwiseAbs2());
  forEachValue(features, [&](Index j, double value) {
    if (std::isnan(value)) return;
    const double offset = value / unit[j] - mean[j];
    squares[j] += offset * offset;
    if (value != 0 && value != 1 && (std::abs(offset) > 1e-9 || low[j] != 0 || high[j] != 1))
      indicator[j] = false;
  });
  deviation = squares.cwiseQuotient(present).cwiseSqrt();
  // Such a deviation is rounding error, which must not be blown up to 1.
  deviation = (deviation.array() > 1e-12 * mean.array().abs()).select(deviation, 0);
}

ColumnMap::ColumnMap(const FeatureMatrix& features, const ColumnStatistics& columns,
                     Scaling scaling, bool keepIndicators)
    : unit_(columns.unit), centre_(Vector::Zero(unit_.size())) {
  const Index kept = keepIndicators ? std::ranges::count(columns.indicator, true) : 0;
  const Index entries = features.rows() * (features.columns() - kept);
  skipsCentring_ = scaling != Scaling::MaxAbs &&
                   entries > std::max(kMostEntriesToFill, 3 * features.storedValues());
  centred_ = scaling != Scaling::MaxAbs && !skipsCentring_;
  if (scaling == Scaling::Standardise) {
    if (centred_) centre_ = columns.mean;
    width_ = columns.deviation;
  } else if (centred_) {
    centre_ = columns.low / 2 + columns.high / 2;
    width_ = columns.high / 2 - columns.low / 2;
    // Values that differ only in their last bits, as 0.1 + 0.2 and 0.3 do, are a constant.
    width_ = (width_.array() > 1e-15 * centre_.array().abs()).select(width_, 0);
  } else {
    width_ = columns.high.cwiseMax(-columns.low);
  }
  for (Index j = 0; keepIndicators && j < unit_.size(); ++j) {
    if (!columns.indicator[j]) continue;
    centre_[j] = 0;
    width_[j] = 1;
  }
}

double ColumnMap::mapped(Index column, double value) const {
  if (width_[column] > 0) return (value / unit_[column] - centre_[column]) / width_[column];
  return centred_ ? 0.0 : value;
}

FeatureMatrix ColumnMap::mappedDensely(const FeatureMatrix& features) const {
  Vector ofZero(features.columns());
  for (Index j = 0; j < ofZero.size(); ++j) ofZero[j] = mapped(j, 0);
  std::vector<Index> places(ofZero.size());
  std::iota(places.begin(), places.end(), 0);
  FeatureMatrix dense;
  dense.startDense(features.rows(), features.columns());
  for (Index i = 0; i < features.rows(); ++i) {
    dense.appendMoved({ofZero.data(), nullptr, ofZero.size()}, places.data());
    dense.endRow();
    const Row row = features.row(i);
    const std::span<double> values = dense.mutableValues(i);
    for (Index k = 0; k < row.size; ++k)
      values[row.column(k)] = mapped(row.column(k), row.values[k]);
  }
  return dense;
}

void ColumnMap::apply(FeatureMatrix& features) const {
  if (!centred_) {
    features.transform([&](Index j, double value) { return mapped(j, value); });
    return;
  }
  std::vector<Index> shifted;
  for (Index j = 0; j < centre_.size(); ++j) {
    if (mapped(j, 0) != 0) shifted.push_back(j);
  }
  // It would be packed anyway.
  if (3 * std::ssize(shifted) >= 2 * features.columns()) {
    features = mappedDensely(features);
    return;
  }
  FeatureMatrix filled;
  filled.reserve(features.rows(),
                 std::min(features.rows() * features.columns(),
                          features.storedValues() + features.rows() * std::ssize(shifted)));
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    auto next = shifted.begin();
    for (Index k = 0; k <= row.size; ++k) {
      const Index column = k < row.size ? row.column(k) : features.columns();
      for (; next != shifted.end() && *next <= column; ++next) {
        if (*next < column) filled.append(*next, mapped(*next, 0));
      }
      if (k < row.size) filled.append(column, mapped(column, row.values[k]));
    }
    filled.endRow();
  }
  filled.widen(features.columns());
  features = std::move(filled);
}

Vector ColumnMap::squaredNorms(const FeatureMatrix& features) const {
  Vector ofZero(unit_.size());
  for (Index j = 0; j < ofZero.size(); ++j) ofZero[j] = std::pow(mapped(j, 0), 2);
  Vector norms = Vector::Constant(features.rows(), ofZero.sum());
  for (Index i = 0; i < features.rows(); ++i) {
    const Row row = features.row(i);
    for (Index k = 0; k < row.size; ++k)
      norms[i] += std::pow(mapped(row.column(k), row.values[k]), 2) - ofZero[row.column(k)];
  }
  return norms;
}

}  // namespace sarah
