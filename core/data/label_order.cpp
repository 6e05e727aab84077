#include "core/data/label_order.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace sarah {
namespace {

Index placeAmong(const std::vector<double>& values, double label) {
  return std::ranges::lower_bound(values, label) - values.begin();
}

/// Whether the frequencies rise to one peak and fall from it, but for their noise.
bool formOneHill(const std::vector<double>& counts) {
  const auto [least, most] = std::ranges::minmax(counts);
  double climb = counts.front() + counts.back();
  double noise = 0;
  for (std::size_t k = 1; k < counts.size(); ++k) {
    climb += std::abs(counts[k] - counts[k - 1]);
    noise += std::sqrt(counts[k]);
  }
  return most >= 4 * least + 8 && climb - 2 * most <= noise;
}

/// Whether most of what the features tell about the label is a straight trend in it. Among K codes
/// in an arbitrary order, a trend accounts for about one part in K − 1.
bool featuresFollowTheOrder(const Dataset& data, const std::vector<double>& values) {
  constexpr Index kMostRows = 20'000;
  constexpr Index kMostFeatures = 50;
  const Index width = std::min(data.features.columns(), kMostFeatures);
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(std::ssize(values), width);
  Eigen::ArrayXd squares = Eigen::ArrayXd::Zero(width);
  Eigen::ArrayXd counts = Eigen::ArrayXd::Zero(std::ssize(values));
  for (Index i = 0; i < data.features.rows(); i += 1 + data.features.rows() / kMostRows) {
    const Index place = placeAmong(values, data.labels[i]);
    const Row row = data.features.row(i);
    ++counts[place];
    for (Index k = 0; k < row.size && row.column(k) < width; ++k) {
      sums(place, row.column(k)) += row.values[k];
      squares[row.column(k)] += row.values[k] * row.values[k];
    }
  }
  const double rows = counts.sum();
  Eigen::ArrayXd centred = Eigen::Map<const Eigen::ArrayXd>(values.data(), std::ssize(values));
  centred -= (centred * counts).sum() / rows;
  const auto groups = static_cast<double>(values.size());
  double byTrend = 0;
  double byGroups = 0;
  for (Index j = 0; j < width; ++j) {
    const double ofMean = std::pow(sums.col(j).sum(), 2) / rows;
    const double total = squares[j] - ofMean;
    const double between = (sums.col(j).array().square() / counts.max(1)).sum() - ofMean;
    const double chance = (total - between) * (groups - 1) / std::max(rows - groups, 1.0);
    const bool tells = total > 1e-9 * squares[j] && between > 3 * chance;
    if (!tells) continue;
    const double trend =
        std::pow((sums.col(j).array() * centred).sum(), 2) / (counts * centred.square()).sum();
    byTrend += trend / total;
    byGroups += (between - chance) / total;
  }
  return byTrend > 0.8 * byGroups;
}

}  // namespace

bool labelsAreOrdered(const Dataset& data, const std::vector<double>& values) {
  std::vector<double> counts(values.size());
  for (const double label : data.labels) ++counts[placeAmong(values, label)];
  return formOneHill(counts) || featuresFollowTheOrder(data, values);
}

}  // namespace sarah
