#include "core/problems/indicator_rows.h"

#include <algorithm>
#include <array>
#include <limits>

namespace sarah {

bool IndicatorRows::suits(const FeatureMatrix& features, Index stretches) {
  constexpr Index kMostPlaces = std::numeric_limits<Place>::max();
  constexpr Index kFewestRows = 2000;
  constexpr Index kLeastMeanColumn = 8;
  if (features.dense() || features.rows() < kFewestRows || features.columns() > kMostPlaces ||
      features.rows() / stretches >= kMostPlaces ||
      features.storedValues() < kLeastMeanColumn * stretches * features.columns())
    return false;
  const std::span values(features.row(0).values, static_cast<std::size_t>(features.storedValues()));
  return std::ranges::all_of(values, [](double value) { return value == 1; });
}

IndicatorRows::IndicatorRows(const FeatureMatrix& features, Index begin, Index end) {
  std::vector<std::vector<Place>> rows;
  std::vector<std::vector<Place>> columns(features.columns());
  for (Index i = begin; i < end; ++i) {
    const Row row = features.row(i);
    rows.emplace_back(row.indices, row.indices + row.size);
    for (const Place column : rows.back()) columns[column].push_back(static_cast<Place>(i - begin));
  }
  rows_ = Lists(rows);
  columns_ = Lists(columns);
}

IndicatorRows::Lists::Lists(const std::vector<std::vector<Place>>& lists) {
  for (const std::vector<Place>& list : lists)
    heads_.push_back({static_cast<Place>(heads_.size()), static_cast<Place>(list.size())});
  std::ranges::stable_sort(heads_, {}, &Head::size);
  for (const Head head : heads_)
    places_.insert(places_.end(), lists[head.list].begin(), lists[head.list].end());
}

void IndicatorRows::Lists::sumEach(const double* x, double* out) const {
  const Place* place = places_.data();
  for (const Head head : heads_) {
    // Four sums, so that each addition need not wait for the one before.
    std::array<double, 4> sums{};
    const Place* const end = place + head.size;
    for (; end - place >= 4; place += 4) {
      for (std::size_t k = 0; k < 4; ++k) sums[k] += x[place[k]];
    }
    for (; place != end; ++place) sums[0] += x[*place];
    out[head.list] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
}

}  // namespace sarah
