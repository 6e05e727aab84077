#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/data/feature_matrix.h"

namespace sarah {

/// Rows with one label each.
struct Dataset {
  FeatureMatrix features;
  std::vector<double> labels;
};

/// What a problem is built on: training rows, and perhaps test rows of the same width.
struct PreparedData {
  Dataset train;
  std::optional<Dataset> test;
  /// For text labels: label k stands for classNames[k].
  std::vector<std::string> classNames;
  /// What was left out, filled in or assumed on the way, for the user to read.
  std::vector<std::string> notes;
  /// The name of the label's column, for a file that has columns.
  std::string labelColumn;
  /// What the file's header calls the first features, up to kNamedFeatures of them.
  std::vector<std::string> featureNames;
  static constexpr std::size_t kNamedFeatures = 2;
};

/// The distinct labels, rising. It stops early, with one too many, past limits::kClasses.
std::vector<double> distinctLabels(const std::vector<double>& labels);

/// A label as its file spells it.
std::string labelName(double label, const std::vector<std::string>& classNames);

}  // namespace sarah
