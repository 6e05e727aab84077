#pragma once

#include <cstdint>
#include <vector>

#include "core/data/feature_matrix.h"

namespace sarah {

/// A stretch of sparse rows whose values are all 1, laid out for whole passes.
///
/// On short rows of uneven length, most of a pass goes on mispredicting where each row ends. Here
/// the rows are stored by length, so that the processor can tell, and again by columns, so that
/// nothing has to be scattered. No values are read at all.
class IndicatorRows {
 public:
  /// Whether the matrix is of this kind and gains by it, if it is cut into that many stretches.
  static bool suits(const FeatureMatrix& features, Index stretches);

  IndicatorRows(const FeatureMatrix& features, Index begin, Index end);

  /// out[k] = (row begin + k)·w.
  void margins(const double* w, double* out) const { rows_.sumEach(w, out); }
  /// out = Σ weights[k]·(row begin + k).
  void weightedSum(const double* weights, double* out) const { columns_.sumEach(weights, out); }

 private:
  using Place = std::uint16_t;

  /// Lists of places, the shortest first.
  class Lists {
   public:
    Lists() = default;
    explicit Lists(const std::vector<std::vector<Place>>& lists);
    /// out[k] is the sum of x over the places of list k.
    void sumEach(const double* x, double* out) const;

   private:
    struct Head {
      Place list;
      Place size;
    };
    std::vector<Head> heads_;
    std::vector<Place> places_;
  };

  Lists rows_;
  Lists columns_;
};

}  // namespace sarah
