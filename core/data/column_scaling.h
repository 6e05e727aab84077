#pragma once

#include "core/data/data_spec.h"
#include "core/data/feature_matrix.h"
#include "core/support/vector.h"

namespace sarah {

/// What the columns hold, with NaN left out. A column of huge or tiny values is counted in a unit
/// of its own, so that their squares stay in range. That is a power of two, and so changes no
/// digit.
struct ColumnStatistics {
  explicit ColumnStatistics(const FeatureMatrix& features);

  Vector unit;
  Vector low;
  Vector high;
  Vector mean;
  Vector deviation;
  /// It holds only zeros and ones, and perhaps its own mean where a value was missing.
  std::vector<bool> indicator;
};

/// x ← (x/unit − centre)/width, by column.
class ColumnMap {
 public:
  /// Fitted on `features`, whose statistics these are. `scaling` is one that works by columns.
  ColumnMap(const FeatureMatrix& features, const ColumnStatistics& columns, Scaling scaling,
            bool keepIndicators);

  /// Centring was left out, because it would have made large sparse data dense.
  bool skipsCentring() const { return skipsCentring_; }
  void apply(FeatureMatrix& features) const;
  /// The squared norm that each row would get.
  Vector squaredNorms(const FeatureMatrix& features) const;

 private:
  double mapped(Index column, double value) const;
  FeatureMatrix mappedDensely(const FeatureMatrix& features) const;

  Vector unit_;
  Vector centre_;
  Vector width_;
  bool centred_ = false;
  bool skipsCentring_ = false;
};

}  // namespace sarah
